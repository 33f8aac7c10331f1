/* The unknowns are G_i = N F(i / N), c, B, and the largest tail slope z. Condition 2 reads
 * B z <= c, the one constraint that is not linear. Its tangent takes its place and is moved to each
 * new solution, which is Newton's method and ends in two or three solves. */
#include "guarantee/step_lp.h"

#include "base/lp.h"
#include "guarantee/best_steps.h"

#include <math.h>

/* Condition 1 gets rows at up to this many points, or one for each step, each with a margin that
 * covers the stretch to the next. */
enum { POINTS = 1000 };
/* Newton's method stops when B z is this close to its tangent, which is below GLPK's own tolerance.
 * The limit on solves only guards against rounding that keeps it from getting there. */
static const double PRODUCT_TOLERANCE = 1e-11;
enum { MAX_SOLVES = 30 };
/* A height is a difference of two G of size up to N. Below this it is their rounding error. */
static const double ZERO_HEIGHT = 1e-8;

/* Every row reads `sum <= bound`. Of a family of rows, this has the first. */
typedef struct {
    int at_zero;     /* condition 1 as x goes to 0 */
    int at_points;   /* condition 1 at each point, from the end of the first step on */
    int tail_slopes; /* z bounds the slope from i / N, for each i from 0 */
    int defines_b;
    int heights; /* the height of step i is not negative, for each i from 2 */
    int tangent;
} Rows;

/* Steps count from 1, as GLPK's rows and columns do. */
typedef struct {
    int steps;
    int parts; /* points in each step */
    double margin;
    const double *integral; /* of the kernel, up to each point */

    /* The guess is as tall as condition 1 allows in its first `full` steps. The next holds the rest
     * of the mass. Its tail slope is largest from `peak` / N. */
    const Steps *guess;
    int full;
    size_t peak;

    Rows rows;
    /* The row being built. */
    int *columns;
    double *values;
    int length;

    double *heights; /* the result */
} Model;

/* G_i is column i, and these follow. */
enum { COLUMN_C = 1, COLUMN_B, COLUMN_Z };

static void put(Model *m, int column, double value) {
    m->length++;
    m->columns[m->length] = column;
    m->values[m->length] = value;
}

static int next_row(glp_prob *lp) {
    return glp_get_num_rows(lp) + 1;
}

static void set_row(glp_prob *lp, Model *m, int row, double bound) {
    glp_set_mat_row(lp, row, m->length, m->columns, m->values);
    glp_set_row_bnds(lp, row, GLP_UP, 0, bound);
    m->length = 0;
}

static int add_row(glp_prob *lp, Model *m, double bound) {
    int row = glp_add_rows(lp, 1);
    set_row(lp, m, row, bound);
    return row;
}

static double integral_to(const Model *m, int point) {
    return point > 0 ? m->integral[point] : 0;
}

/* N times the integral of k(x - a) f(a) da at a point. */
static void put_convolution(Model *m, int point) {
    for (int i = 1; (i - 1) * m->parts < point; i++) {
        int rest = point - i * m->parts;
        put(m, i,
            m->steps * (integral_to(m, rest + m->parts) - 2 * integral_to(m, rest) +
                        integral_to(m, rest - m->parts)));
    }
}

static void add_columns(glp_prob *lp, const Model *m) {
    glp_add_cols(lp, m->steps + COLUMN_Z);
    for (int column = 1; column <= m->steps + COLUMN_Z; column++)
        glp_set_col_bnds(lp, column, GLP_LO, 0, 0);
    glp_set_col_bnds(lp, m->steps, GLP_FX, m->steps, 0); /* F(1) = 1 */
    glp_set_obj_coef(lp, m->steps + COLUMN_C, 1);
}

/* A margin grows with the step's height. Beyond the full steps, the last of them stands in. */
static double margin_height(const Model *m, int step) {
    int last = m->full > 0 ? m->full : 1;
    return m->guess->height[(step < last ? step : last) - 1];
}

static void add_condition_1(glp_prob *lp, Model *m) {
    put(m, 1, 1);
    put(m, m->steps + COLUMN_C, -1);
    m->rows.at_zero = add_row(lp, m, -1);
    m->rows.at_points = next_row(lp);
    for (int point = m->parts; point <= m->steps * m->parts; point++) {
        int step = (point - 1) / m->parts + 1;
        double x = (double)point / m->parts;
        put_convolution(m, point);
        put(m, m->steps + COLUMN_C, -x);
        add_row(lp, m, -x - m->steps * m->margin * margin_height(m, step));
    }
}

static void add_condition_2(glp_prob *lp, Model *m) {
    m->rows.tail_slopes = next_row(lp);
    for (int i = 0; i < m->steps; i++) {
        if (i)
            put(m, i, -1);
        put(m, m->steps + COLUMN_Z, i - m->steps);
        add_row(lp, m, -m->steps);
    }
    put_convolution(m, m->steps * m->parts);
    put(m, m->steps + COLUMN_B, -m->steps);
    m->rows.defines_b = add_row(lp, m, -m->steps);
}

static void add_heights(glp_prob *lp, Model *m) {
    m->rows.heights = next_row(lp);
    for (int i = 2; i <= m->steps; i++) {
        put(m, i - 1, 1);
        put(m, i, -1);
        add_row(lp, m, 0);
    }
}

/* The row of condition 1 that limits the height of a full step: the one at its end. For the first
 * step, the row at 0 may be the stricter. */
static int limiting_row(const Model *m, int step) {
    if (step == 1 && m->integral[m->parts] + m->margin < 1.0 / m->steps)
        return m->rows.at_zero;
    return m->rows.at_points + (step - 1) * m->parts;
}

/* Starts the simplex method at the guess. All columns but the fixed G_N are basic, and as many rows
 * are tight: one for each step but that with the rest of the mass, and one each for z, B and c. */
static void predict_basis(glp_prob *lp, const Model *m) {
    for (int column = 1; column <= m->steps + COLUMN_Z; column++)
        glp_set_col_stat(lp, column, column == m->steps ? GLP_NS : GLP_BS);
    for (int step = 1; step <= m->full; step++)
        glp_set_row_stat(lp, limiting_row(m, step), GLP_NU);
    for (int step = m->full + 2; step <= m->steps; step++)
        glp_set_row_stat(lp, m->rows.heights + step - 2, GLP_NU);
    glp_set_row_stat(lp, m->rows.tail_slopes + (int)m->peak, GLP_NU);
    glp_set_row_stat(lp, m->rows.defines_b, GLP_NU);
    glp_set_row_stat(lp, m->rows.tangent, GLP_NU);
}

static double guessed_b(const Model *m) {
    double b = 1;
    for (int i = 0; i < m->steps; i++) {
        int distance = (m->steps - i) * m->parts;
        b += m->guess->height[i] * (integral_to(m, distance) - integral_to(m, distance - m->parts));
    }
    return b;
}

static Status solve_from(glp_prob *lp, Model *m, double b, double z, Error *err) {
    double mismatch = HUGE_VAL;
    for (int solves = 0; solves < MAX_SOLVES && mismatch > PRODUCT_TOLERANCE; solves++) {
        put(m, m->steps + COLUMN_C, -1);
        put(m, m->steps + COLUMN_B, z);
        put(m, m->steps + COLUMN_Z, b);
        set_row(lp, m, m->rows.tangent, b * z);
        TRY(lp_solve(lp, GLP_DUALP, err));
        double new_b = glp_get_col_prim(lp, m->steps + COLUMN_B);
        double new_z = glp_get_col_prim(lp, m->steps + COLUMN_Z);
        mismatch = fabs((new_b - b) * (new_z - z));
        b = new_b;
        z = new_z;
    }
    return ALP_OK;
}

static Status fit(glp_prob *lp, void *context, Error *err) {
    Model *m = context;
    m->full = m->steps - 1;
    while (m->guess->height[m->full] == 0)
        m->full--;
    double guessed_z = steps_tail_slope(m->guess->below, m->guess->count, &m->peak);

    add_columns(lp, m);
    add_condition_1(lp, m);
    add_condition_2(lp, m);
    add_heights(lp, m);
    m->rows.tangent = add_row(lp, m, 0);
    predict_basis(lp, m);
    TRY(solve_from(lp, m, guessed_b(m), guessed_z, err));

    for (int i = 1; i <= m->steps; i++) {
        double height = glp_get_col_prim(lp, i) - (i > 1 ? glp_get_col_prim(lp, i - 1) : 0);
        m->heights[i - 1] = fabs(height) < ZERO_HEIGHT ? 0 : height;
    }
    return ALP_OK;
}

Status step_lp(const Kernel *kernel, size_t count, Steps *steps, double *guarantee, Error *err) {
    if (count < 1 || count > MAX_LP_STEPS)
        return FAIL(err, count ? ALP_TOO_LARGE : ALP_INVALID, "the LP takes 1 to %d steps, not %zu",
                    MAX_LP_STEPS, count);
    AUTO(steps_free) Steps guess = {0};
    TRY(best_steps(kernel, count, &guess, err));
    size_t parts = count < POINTS ? POINTS / count : 1;
    size_t points = count * parts;
    size_t row_size = 1 + count + COLUMN_Z; /* GLPK leaves out entry 0 */
    AUTO(pool_free) Pool pool = {0};
    double *integral = POOL_NEW(&pool, double, points + 1);
    Model model = {.steps = (int)count,
                   .parts = (int)parts,
                   .margin = best_steps_margin(kernel, 1 / (double)points),
                   .guess = &guess,
                   .integral = integral,
                   .columns = POOL_NEW(&pool, int, row_size),
                   .values = POOL_NEW(&pool, double, row_size),
                   .heights = POOL_NEW(&pool, double, count)};
    TRY(pool_check(&pool, err));
    kernel_integrate(kernel, points, integral);
    TRY(lp_run(fit, &model, err));
    TRY(steps_init(steps, model.heights, count, err));
    return steps_guarantee(steps, kernel, guarantee, err);
}

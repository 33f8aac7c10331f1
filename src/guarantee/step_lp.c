/* The unknowns are G_i = N F(i / N), c, B, and the largest tail slope z. Condition 2 reads
 * B z <= c, the one constraint that is not linear. Its tangent takes its place and is moved to each
 * new solution, which is Newton's method and ends in two or three solves. */
#include "guarantee/step_lp.h"

#include "base/lp.h"
#include "guarantee/best_steps.h"

#include <math.h>

/* Condition 1 gets rows at up to this many points, or one for each step, each with a margin that
 * covers the stretch to the next. */
enum { POINTS = 1000, MAX_ROUNDS = 30 };
static const double PRODUCT_TOLERANCE = 1e-11;

typedef struct {
    int steps, parts; /* points in each step */
    double margin;
    const Steps *guess;
    const double *integral; /* of the kernel, up to each point */
    int *columns;
    double *values, *heights;
    int length;
} Model;

/* G_i is column i, and these follow. */
enum { COLUMN_C = 1, COLUMN_B, COLUMN_Z };

static void put(Model *m, int column, double value) {
    m->columns[++m->length] = column;
    m->values[m->length] = value;
}

/* Ends a row `sum <= bound`, which the predicted basis has tight or slack. */
static int add_row(glp_prob *lp, Model *m, double bound, bool tight) {
    int row = glp_add_rows(lp, 1);
    glp_set_mat_row(lp, row, m->length, m->columns, m->values);
    glp_set_row_bnds(lp, row, GLP_UP, 0, bound);
    glp_set_row_stat(lp, row, tight ? GLP_NU : GLP_BS);
    m->length = 0;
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

/* The guess is as tall as condition 1 allows in its first `full` steps. */
static void add_condition_1(glp_prob *lp, Model *m, int full) {
    put(m, 1, 1);
    put(m, m->steps + COLUMN_C, -1);
    bool first_binds = m->integral[m->parts] + m->margin < 1.0 / m->steps;
    add_row(lp, m, -1, full > 0 && first_binds);
    for (int point = m->parts; point <= m->steps * m->parts; point++) {
        int step = (point - 1) / m->parts + 1;
        double x = (double)point / m->parts;
        double height = m->guess->height[step <= full ? step - 1 : full ? full - 1 : 0];
        put_convolution(m, point);
        put(m, m->steps + COLUMN_C, -x);
        add_row(lp, m, -x - m->steps * m->margin * height,
                point % m->parts == 0 && step <= full && (step > 1 || !first_binds));
    }
}

static void add_condition_2(glp_prob *lp, Model *m, int peak) {
    for (int i = 0; i < m->steps; i++) {
        if (i)
            put(m, i, -1);
        put(m, m->steps + COLUMN_Z, i - m->steps);
        add_row(lp, m, -m->steps, i == peak);
    }
    put_convolution(m, m->steps * m->parts);
    put(m, m->steps + COLUMN_B, -m->steps);
    add_row(lp, m, -m->steps, true);
}

static void set_tangent(glp_prob *lp, const Model *m, int row, double b, double z) {
    const int columns[] = {0, m->steps + COLUMN_C, m->steps + COLUMN_B, m->steps + COLUMN_Z};
    const double values[] = {0, -1, z, b};
    glp_set_mat_row(lp, row, 3, columns, values);
    glp_set_row_bnds(lp, row, GLP_UP, 0, b * z);
}

static Status fit(glp_prob *lp, void *context, Error *err) {
    Model *m = context;
    int steps = m->steps, full = steps - 1;
    while (m->guess->height[full] == 0)
        full--;
    size_t peak = 0;
    double z = steps_tail_slope(m->guess->below, m->guess->count, &peak), b = 1;
    for (int i = 0; i < steps; i++)
        b += m->guess->height[i] *
             (integral_to(m, (steps - i) * m->parts) - integral_to(m, (steps - i - 1) * m->parts));

    glp_add_cols(lp, steps + COLUMN_Z);
    for (int column = 1; column <= steps + COLUMN_Z; column++) {
        glp_set_col_bnds(lp, column, column == steps ? GLP_FX : GLP_LO, column == steps ? steps : 0,
                         0);
        glp_set_col_stat(lp, column, column == steps ? GLP_NS : GLP_BS);
    }
    glp_set_obj_coef(lp, steps + COLUMN_C, 1);
    add_condition_1(lp, m, full);
    add_condition_2(lp, m, (int)peak);
    for (int i = 2; i <= steps; i++) {
        put(m, i - 1, 1);
        put(m, i, -1);
        add_row(lp, m, 0, i > full + 1);
    }
    int tangent = add_row(lp, m, 0, true);

    double mismatch = HUGE_VAL;
    for (int round = 0; round < MAX_ROUNDS && mismatch > PRODUCT_TOLERANCE; round++) {
        set_tangent(lp, m, tangent, b, z);
        TRY(lp_solve(lp, GLP_DUALP, err));
        double new_b = glp_get_col_prim(lp, steps + COLUMN_B),
               new_z = glp_get_col_prim(lp, steps + COLUMN_Z);
        mismatch = fabs((new_b - b) * (new_z - z));
        b = new_b;
        z = new_z;
    }
    for (int i = 1; i <= steps; i++) {
        double height = glp_get_col_prim(lp, i) - (i > 1 ? glp_get_col_prim(lp, i - 1) : 0);
        m->heights[i - 1] = fabs(height) < 1e-8 ? 0 : height;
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
    AUTO(pool_free) Pool pool = {0};
    double *integral = POOL_NEW(&pool, double, count *parts + 1);
    Model model = {.steps = (int)count,
                   .parts = (int)parts,
                   .margin = best_steps_margin(kernel, 1 / (double)(count * parts)),
                   .guess = &guess,
                   .integral = integral,
                   .columns = POOL_NEW(&pool, int, count + 2),
                   .values = POOL_NEW(&pool, double, count + 2),
                   .heights = POOL_NEW(&pool, double, count)};
    TRY(pool_check(&pool, err));
    kernel_integrate(kernel, count * parts, integral);
    TRY(lp_run(fit, &model, err));
    TRY(steps_init(steps, model.heights, count, err));
    return steps_guarantee(steps, kernel, guarantee, err);
}

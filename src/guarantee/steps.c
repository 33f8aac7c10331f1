#include "guarantee/steps.h"

#include "base/dot.h"

#include <math.h>

Status steps_init(Steps *steps, const double *heights, size_t count, Error *err) {
    if (!count)
        return INVALID(err, "the density has no steps");
    if (count > MAX_STEPS)
        return TOO_LARGE(err, "the density has %zu steps, and the limit is %d", count, MAX_STEPS);
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        if (!(heights[i] >= 0))
            return INVALID(err, "step %zu of the density has the height %g", i + 1, heights[i]);
        sum += heights[i];
    }
    if (!(sum > 0 && isfinite(sum)))
        return INVALID(err, "the density's heights sum to %g", sum);
    steps->count = count;
    steps->height = POOL_NEW(&steps->pool, double, count);
    steps->below = POOL_NEW(&steps->pool, double, count + 1);
    TRY(pool_check(&steps->pool, err));
    double partial = 0;
    for (size_t i = 0; i < count; i++) {
        steps->height[i] = heights[i] / sum * (double)count;
        partial += heights[i];
        steps->below[i + 1] = partial / sum;
    }
    return ALP_OK;
}

void steps_free(Steps *steps) {
    pool_free(&steps->pool);
    *steps = (Steps){0};
}

double steps_cdf(const Steps *steps, double alpha) {
    double position = alpha * (double)steps->count;
    size_t cell = (size_t)position;
    if (cell >= steps->count)
        return 1;
    return steps->below[cell] +
           (position - (double)cell) * (steps->below[cell + 1] - steps->below[cell]);
}

double steps_quantile(const Steps *steps, double u) {
    const double *cell = steps->below;
    for (size_t span = steps->count; span > 1; span -= span / 2)
        cell += cell[span / 2] < u ? span / 2 : 0;
    return ((double)(cell - steps->below) + (u - cell[0]) / (cell[1] - cell[0])) /
           (double)steps->count;
}

double steps_tail_slope(const double *below, size_t count, size_t *where) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        double slope = (1 - below[i]) * (double)count / (double)(count - i);
        if (slope >= largest) {
            largest = slope;
            *where = i;
        }
    }
    return largest;
}

/* The left side h of condition 1, on a grid with `parts` points in each step. */
typedef struct {
    size_t count, parts;
    const double *jump;     /* of the density, at the start of each step */
    const double *integral; /* of the kernel up to (m + part / parts) steps, at [part][m] */
} Convolution;

static double left_side(const Convolution *h, size_t step, size_t part) {
    return dot_reversed(h->jump, h->integral + part * h->count + step, step + 1);
}

/* The most that h(x) / x can be between two points, given that h'' >= -bend there: h lies under
 * its chord plus bend (x - left) (right - x) / 2. */
static double ceiling(double left, double at_left, double right, double at_right, double bend) {
    double slope = (at_right - at_left) / (right - left);
    double intercept = at_left - slope * left;
    double peak = bend > 0        ? sqrt(fmax(0, left * right - 2 * intercept / bend))
                  : intercept < 0 ? right
                                  : left;
    double x = fmin(right, fmax(left, peak));
    return (at_left + slope * (x - left) + bend * (x - left) * (right - x) / 2) / x;
}

/* The same for a whole step, taking every `stride`-th point of it. */
static double step_ceiling(const Convolution *h, size_t step, size_t stride, double bend) {
    double points = (double)(h->count * h->parts);
    double largest = 0;
    double at_left = left_side(h, step, 0);
    for (size_t part = stride; part <= h->parts; part += stride) {
        double at_right = left_side(h, step, part);
        double right = (double)(step * h->parts + part);
        largest = fmax(largest, ceiling((right - (double)stride) / points, at_left, right / points,
                                        at_right, bend));
        at_left = at_right;
    }
    return largest;
}

Status steps_constants(const Steps *steps, const Kernel *kernel, Constants *constants, Error *err) {
    size_t count = steps->count;
    size_t parts = (KERNEL_CELLS + count - 1) / count;
    AUTO(pool_free) Pool pool = {0};
    double *fine = POOL_NEW(&pool, double, count *parts + 1);
    double *integral = POOL_NEW(&pool, double, count *(parts + 1));
    double *jump = POOL_NEW(&pool, double, count);
    TRY(pool_check(&pool, err));
    kernel_integrate(kernel, count * parts, fine);
    for (size_t m = 0; m < count; m++) {
        jump[m] = steps->height[m] - (m ? steps->height[m - 1] : 0);
        for (size_t part = 0; part <= parts; part++)
            integral[part * count + m] = fine[m * parts + part];
    }
    Convolution h = {count, parts, jump, integral};

    /* Both sides of condition 2 are linear in each step, so the grid points decide it. */
    size_t where;
    double b = 1 + left_side(&h, count - 1, parts);
    constants->d = b * steps_tail_slope(steps->below, count, &where);

    /* Condition 1: h(x) / x starts at the first height, and cannot pass the tallest so far. */
    double steepness = kernel_steepness(kernel);
    double tallest = steps->height[0];
    double a = 1 + tallest;
    for (size_t step = 1; step < count; step++) {
        double bend = steepness * steps->height[step];
        tallest = fmax(tallest, steps->height[step]);
        if (1 + tallest > a && 1 + step_ceiling(&h, step, parts, bend) > a)
            a = fmax(a, 1 + fmin(tallest, step_ceiling(&h, step, 1, bend)));
    }
    constants->a = a;
    return ALP_OK;
}

Status steps_guarantee(const Steps *steps, const Kernel *kernel, double *guarantee, Error *err) {
    Constants constants;
    TRY(steps_constants(steps, kernel, &constants, err));
    *guarantee = constants_single(constants);
    return ALP_OK;
}

/* Densities on (0, 1] with equal steps, and their guarantees: the paper's Theorem 9. */
#pragma once

#include "guarantee/constants.h"
#include "guarantee/kernel.h"

enum { MAX_STEPS = 10000 };

typedef struct {
    size_t count;
    double *height; /* they average 1 */
    double *below;  /* the distribution function at i / count, for i up to count */
    Pool pool;
} Steps;

/* Copies the heights and scales them to average 1. */
Status steps_init(Steps *steps, const double *heights, size_t count, Error *err);
void steps_free(Steps *steps);

double steps_cdf(const Steps *steps, double alpha);
/* The least alpha at which the distribution function reaches u, for u in (0, 1). */
double steps_quantile(const Steps *steps, double u);

/* The least a for which condition 1 holds at every x, also between the grid points, and the least d
 * for condition 2. Whatever is approximated errs upward. */
Status steps_constants(const Steps *steps, const Kernel *kernel, Constants *constants, Error *err);
/* The larger of the two. */
Status steps_guarantee(const Steps *steps, const Kernel *kernel, double *guarantee, Error *err);

/* The largest tail of the distribution per unit of x, which condition 2 multiplies by B, and the
 * grid point 1 - x at which it is reached. */
double steps_tail_slope(const double *below, size_t count, size_t *where);

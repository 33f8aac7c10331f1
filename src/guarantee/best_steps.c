#include "guarantee/best_steps.h"

#include "base/dot.h"
#include "base/roots.h"

#include <math.h>

typedef struct {
    size_t count;
    const double *share;   /* the integral of the kernel over each cell */
    const double *tallest; /* the heights for c - 1 = 1, not cut off */
    double *height, *below;
} Profile;

double best_steps_margin(const Kernel *kernel, double spacing) {
    return 1.05 * kernel_steepness(kernel) * spacing * spacing / 8;
}

/* Sets the heights for a = 1 + scale. */
static void cut_off(const Profile *p, double scale) {
    double count = (double)p->count;
    for (size_t i = 0; i < p->count; i++) {
        p->below[i + 1] =
            i + 1 < p->count ? fmin(1, p->below[i] + scale * p->tallest[i] / count) : 1;
        p->height[i] = (p->below[i + 1] - p->below[i]) * count;
    }
}

/* By how much condition 2 fails for c = 1 + scale. */
static double imbalance(double scale, const void *context) {
    const Profile *p = context;
    cut_off(p, scale);
    size_t where;
    double b = 1 + dot_reversed(p->share, p->height + p->count - 1, p->count);
    return b * steps_tail_slope(p->below, p->count, &where) - (1 + scale);
}

static Status profile_make(const Kernel *kernel, size_t count, Pool *pool, Profile *profile,
                           Error *err) {
    double *share = POOL_NEW(pool, double, count + 1);
    double *tallest = POOL_NEW(pool, double, count);
    *profile = (Profile){count, share, tallest, POOL_NEW(pool, double, count),
                         POOL_NEW(pool, double, count + 1)};
    TRY(pool_check(pool, err));
    kernel_integrate(kernel, count, share);
    for (size_t i = 0; i < count; i++)
        share[i] = share[i + 1] - share[i];

    double own = share[0] + best_steps_margin(kernel, 1 / (double)count);
    tallest[0] = fmin(1, 1 / (double)count / own);
    for (size_t i = 1; i < count; i++)
        tallest[i] =
            ((double)(i + 1) / (double)count - dot_reversed(share + 1, tallest + i - 1, i)) / own;
    return ALP_OK;
}

Status best_steps(const Kernel *kernel, size_t count, Steps *steps, Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Profile profile;
    TRY(profile_make(kernel, count, &pool, &profile, err));
    /* Every guarantee is between 1.58 and 2, well inside this bracket. */
    double scale;
    TRY(find_root(imbalance, &profile, 0.25, 2, &scale, err));
    cut_off(&profile, scale);
    return steps_init(steps, profile.height, count, err);
}

Status best_steps_for(const Kernel *kernel, double a, size_t count, Steps *steps, Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Profile profile;
    TRY(profile_make(kernel, count, &pool, &profile, err));
    cut_off(&profile, a - 1);
    return steps_init(steps, profile.height, count, err);
}

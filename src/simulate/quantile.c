#include "simulate/quantile.h"

#include <math.h>

enum { MIN_DEGREE = 4, CHECK_POINTS = 200 };
static const double TOLERANCE = 1e-7;

/* Near the Chebyshev points of (0, 1), without a cosine, whose last bit differs between
 * processors: Bhaskara's rational approximation is close enough. */
static double node(size_t k, size_t count) {
    double t = ((double)k + 0.5) / (double)count - 0.5;
    double w = 0.5 - fabs(t);
    return 0.5 + copysign(0.5 * (1 - 4 * w * w) / (1 + w * w), t);
}

/* Interpolates quantile(u) / u, so that the error near u = 0 is small in relative terms too. */
static void interpolate(Quantile *q) {
    size_t count = q->degree + 1;
    double x[MAX_DEGREE + 1];
    double *c = q->terms;
    for (size_t k = 0; k < count; k++) {
        double u = node(k, count);
        x[k] = u - 0.5;
        c[k] = steps_quantile(q->density, u) / u;
    }
    for (size_t order = 1; order < count; order++) /* divided differences */
        for (size_t k = count - 1; k >= order; k--)
            c[k] = (c[k] - c[k - 1]) / (x[k] - x[k - order]);
    for (size_t order = count - 1; order-- > 0;) /* to powers of x */
        for (size_t k = order; k + 1 < count; k++)
            c[k] -= x[order] * c[k + 1];
}

double quantile_at(const Quantile *quantile, double uniform) {
    if (!quantile->degree)
        return steps_quantile(quantile->density, uniform);
    double sum = 0;
    for (size_t k = quantile->degree + 1; k--;)
        sum = sum * (uniform - 0.5) + quantile->terms[k];
    return uniform * sum;
}

static bool accurate(const Quantile *q) {
    double error = 0;
    for (size_t i = 0; i < CHECK_POINTS && error <= TOLERANCE * CHECK_POINTS; i++) {
        double u = ((double)i + 0.5) / CHECK_POINTS;
        error += fabs(quantile_at(q, u) - steps_quantile(q->density, u));
    }
    return error <= TOLERANCE * CHECK_POINTS;
}

Status quantile_init(Quantile *quantile, const Policy *policy, Pool *pool, Error *err) {
    const Steps *density = &policy->density;
    quantile->density = density;
    for (quantile->degree = MIN_DEGREE; policy->tuned && quantile->degree <= MAX_DEGREE;
         quantile->degree++) {
        interpolate(quantile);
        if (accurate(quantile))
            return ALP_OK;
    }
    quantile->degree = 0;
    /* A power of two, so that u * guides is exact. */
    for (quantile->guides = 1; quantile->guides < 2 * density->count;)
        quantile->guides *= 2;
    quantile->guide = POOL_NEW(pool, uint32_t, quantile->guides);
    TRY(pool_check(pool, err));
    uint32_t step = 0;
    for (size_t g = 0; g < quantile->guides; g++) {
        while (density->below[step + 1] <= (double)g / (double)quantile->guides)
            step++;
        quantile->guide[g] = step;
    }
    return ALP_OK;
}

void quantile_apply(const Quantile *quantile, const Engine *engine, const Draw *draws, size_t count,
                    const Row *uniforms, Row *alphas) {
    if (quantile->degree) {
        engine->polynomial(quantile->terms, quantile->degree, draws, count, uniforms, alphas);
        return;
    }
    const double *below = quantile->density->below;
    double guides = (double)quantile->guides;
    double width = 1 / (double)quantile->density->count;
    for (size_t i = 0; i < count; i++)
        for (size_t lane = 0; lane < LANES; lane++) {
            double u = uniforms[draws[i].slot].lane[lane];
            uint32_t step = quantile->guide[(int32_t)(u * guides)];
            step += below[step + 1] < u; /* nearly always enough, and has no branch to miss */
            while (below[step + 1] < u)
                step++;
            alphas[draws[i].slot].lane[lane] =
                (step + (u - below[step]) / (below[step + 1] - below[step])) * width;
        }
}

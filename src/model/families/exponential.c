/* X = E. */
#include "model/family.h"

static Status fit(Shape *shape, Error *err) {
    (void)shape;
    (void)err;
    return ALP_OK;
}

static double excess(const Shape *shape, double beta) {
    (void)shape;
    return exp(-beta);
}

static double nbue(const Shape *shape) {
    (void)shape;
    return 1;
}

static double survival(const Shape *shape, double x) {
    (void)shape;
    return exp(-x);
}

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    (void)shape;
    return gsl_ran_exponential(rng, mean);
}

const FamilyRow exponential_family = CONTINUOUS_FAMILY(
    "exponential", "exp expon", 1, 1, "an exponential duration has CV² 1 (gamma allows any)");

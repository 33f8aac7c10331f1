/* X = 1. */
#include "model/family.h"

static Status fit(Shape *shape, Error *err) {
    (void)shape;
    (void)err;
    return ALP_OK;
}

static double excess(const Shape *shape, double beta) {
    (void)shape;
    return 1 - beta;
}

static double nbue(const Shape *shape) {
    (void)shape;
    return 1;
}

static double survival(const Shape *shape, double x) {
    (void)shape;
    return x < 1;
}

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    (void)shape;
    (void)rng;
    return mean;
}

static size_t outcome_count(const Shape *shape) {
    (void)shape;
    return 1;
}

static Outcome outcome(const Shape *shape, double mean, size_t index) {
    (void)shape;
    (void)index;
    return (Outcome){mean, 1};
}

const FamilyRow fixed_family = DISCRETE_FAMILY("fixed", "deterministic det constant const", 0, 0,
                                               "a fixed duration has CV² 0");

/* X = scale with the probability form, and else 0. */
#include "model/family.h"

static Status fit(Shape *shape, Error *err) {
    (void)err;
    shape->scale = 1 + shape->cv2;
    shape->form = 1 / shape->scale;
    return ALP_OK;
}

static double excess(const Shape *shape, double beta) {
    return outcomes_excess(shape, 1, beta);
}

static double nbue(const Shape *shape) {
    return shape->scale;
}

static double survival(const Shape *shape, double x) {
    return x < shape->scale ? shape->form : 0;
}

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    return gsl_ran_bernoulli(rng, shape->form) ? mean * shape->scale : 0;
}

static size_t outcome_count(const Shape *shape) {
    (void)shape;
    return 2;
}

static Outcome outcome(const Shape *shape, double mean, size_t index) {
    return index ? (Outcome){mean * shape->scale, shape->form} : (Outcome){0, 1 - shape->form};
}

const FamilyRow two_point_family = DISCRETE_FAMILY("two-point", "2point", ANY_SPREAD);

/* X = scale * exp(form * E). */
#include "model/family.h"

static Status fit(Shape *shape, Error *err) {
    (void)err;
    shape->form = 1 / (1 + sqrt(1 + 1 / shape->cv2));
    shape->scale = 1 - shape->form;
    return ALP_OK;
}

static double excess(const Shape *shape, double beta) {
    if (beta <= shape->scale)
        return 1 - beta;
    return shape->form * pow(shape->scale / beta, 1 / shape->form - 1);
}

static double nbue(const Shape *shape) {
    (void)shape;
    return HUGE_VAL;
}

static double survival(const Shape *shape, double x) {
    return fmin(1, pow(shape->scale / x, 1 / shape->form));
}

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    return mean * gsl_ran_pareto(rng, 1 / shape->form, shape->scale);
}

const FamilyRow pareto_family = CONTINUOUS_FAMILY("pareto", "", ANY_SPREAD);

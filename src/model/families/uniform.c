/* X = scale + form * U. */
#include "model/family.h"

#include <gsl/gsl_math.h>

static Status fit(Shape *shape, Error *err) {
    (void)err;
    shape->form = fmin(2, sqrt(12 * shape->cv2));
    shape->scale = 1 - shape->form / 2;
    return ALP_OK;
}

static double excess(const Shape *shape, double beta) {
    double top = shape->scale + shape->form;
    return beta <= shape->scale ? 1 - beta : gsl_pow_2(top - beta) / (2 * shape->form);
}

static double nbue(const Shape *shape) {
    (void)shape;
    return 1;
}

static double survival(const Shape *shape, double x) {
    return fmin(1, fmax(0, 1 - (x - shape->scale) / shape->form));
}

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    return mean * gsl_ran_flat(rng, shape->scale, shape->scale + shape->form);
}

const FamilyRow uniform_family =
    CONTINUOUS_FAMILY("uniform", "unif", 0, 1.0 / 3,
                      "a uniform duration that cannot be negative has CV² at most 1/3");

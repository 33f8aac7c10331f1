/* X = exp(scale + form * Z). */
#include "model/family.h"

#include <gsl/gsl_cdf.h>

static Status fit(Shape *shape, Error *err) {
    (void)err;
    double log_moment = log1p(shape->cv2);
    shape->form = sqrt(log_moment);
    shape->scale = -log_moment / 2;
    return ALP_OK;
}

static double excess(const Shape *shape, double beta) {
    double z = (log(beta) - shape->scale) / shape->form;
    return gsl_cdf_ugaussian_Q(z - shape->form) - beta * gsl_cdf_ugaussian_Q(z);
}

static double nbue(const Shape *shape) {
    (void)shape;
    return HUGE_VAL;
}

static double survival(const Shape *shape, double x) {
    return gsl_cdf_ugaussian_Q((log(x) - shape->scale) / shape->form);
}

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    return mean * gsl_ran_lognormal(rng, shape->scale, shape->form);
}

const FamilyRow lognormal_family = CONTINUOUS_FAMILY("lognormal", "lognorm", ANY_SPREAD);

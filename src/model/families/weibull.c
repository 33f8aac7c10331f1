/* X = exp(scale) * E^form. */
#include "model/family.h"

#include "base/roots.h"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_zeta.h>

/* Below this form the log-gamma values cancel, and so many terms of their series are exact. */
static const double SMALL_FORM = 0.01;
enum { SERIES_TERMS = 10 };
/* Its CV^2 is above 1e16, and so above any that is allowed. */
static const double LARGEST_FORM = 30;

/* log(1 + CV^2) of E^s, less the wanted value. */
static double mismatch(double s, const void *wanted) {
    double moment = 0;
    if (s < SMALL_FORM)
        for (int k = SERIES_TERMS; k >= 2; k--)
            moment += gsl_sf_zeta_int(k) * (ldexp(1, k) - 2) / k * pow(-s, k);
    else
        moment = gsl_sf_lngamma(1 + 2 * s) - 2 * gsl_sf_lngamma(1 + s);
    return moment - *(const double *)wanted;
}

static Status fit(Shape *shape, Error *err) {
    double log_moment = log1p(shape->cv2);
    double above = fmin(2 * sqrt(shape->cv2), LARGEST_FORM);
    TRY(find_root(mismatch, &log_moment, 0, above, &shape->form, err));
    shape->scale = -gsl_sf_lngamma(1 + shape->form);
    return ALP_OK;
}

static double excess(const Shape *shape, double beta) {
    double x = exp((log(beta) - shape->scale) / shape->form);
    return 1 - beta * exp(-x) * gamma_series(shape->form, x);
}

static double nbue(const Shape *shape) {
    return shape->cv2 <= 1 ? 1 : HUGE_VAL;
}

static double survival(const Shape *shape, double x) {
    return exp(-exp((log(x) - shape->scale) / shape->form));
}

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    return mean * gsl_ran_weibull(rng, exp(shape->scale), 1 / shape->form);
}

const FamilyRow weibull_family = CONTINUOUS_FAMILY("weibull", "", ANY_SPREAD);

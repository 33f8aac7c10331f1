/* X = scale * Gamma(form). */
#include "model/family.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_log.h>

/* A term this small against the sum does not change it. */
static const double NEGLIGIBLE_TERM = 1e-17;
/* The series is at most a few times sqrt(a), so after a factor this small it cannot show. */
static const double NEGLIGIBLE_FRONT = 1e-30;
/* GSL's incomplete gamma function can abort for large shapes, where the cube root of a gamma
 * variable is all but normal (Wilson and Hilferty). */
static const double LARGE_FORM = 1000;

/* GSL's incomplete gamma functions abort or lose digits for large a, and every term here is
 * positive. */
double gamma_series(double a, double x) {
    double sum = 1;
    double term = 1;
    for (long n = 1; term > NEGLIGIBLE_TERM * sum; n++) {
        term *= x / (a + (double)n);
        sum += term;
    }
    return sum;
}

static Status fit(Shape *shape, Error *err) {
    (void)err;
    shape->form = 1 / shape->cv2;
    shape->scale = shape->cv2;
    return ALP_OK;
}

static double excess(const Shape *shape, double beta) {
    double a = shape->form;
    double deficit = beta > 0.5 ? gsl_sf_log_1plusx_mx(beta - 1) : log(beta) + 1 - beta;
    double front = exp(a * deficit) / (sqrt(2 * M_PI * a) * gsl_sf_gammastar(a));
    return (1 - beta) * (front > NEGLIGIBLE_FRONT ? 1 - front * gamma_series(a, a * beta) : 1) +
           front;
}

/* The residual life is monotone, from the mean to the scale. */
static double nbue(const Shape *shape) {
    return fmax(1, shape->cv2);
}

static double survival(const Shape *shape, double x) {
    if (shape->form < LARGE_FORM)
        return gsl_cdf_gamma_Q(x, shape->form, shape->scale);
    double variance = shape->cv2 / 9;
    return gsl_cdf_ugaussian_Q((cbrt(x) - 1 + variance) / sqrt(variance));
}

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    return gsl_ran_gamma(rng, shape->form, mean * shape->scale);
}

const FamilyRow gamma_family = CONTINUOUS_FAMILY("gamma", "", ANY_SPREAD);

#include "model/shape_survival.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* GSL's incomplete gamma function can abort for large shapes, where the cube root of a gamma
 * variable is all but normal (Wilson and Hilferty). */
static const double LARGE_GAMMA_SHAPE = 1000;

static double gamma_survival(const Shape *shape, double x) {
    if (shape->form < LARGE_GAMMA_SHAPE)
        return gsl_cdf_gamma_Q(x, shape->form, shape->scale);
    double variance = shape->cv2 / 9;
    return gsl_cdf_ugaussian_Q((cbrt(x) - 1 + variance) / sqrt(variance));
}

static double values_survival(const Shape *shape, double x) {
    size_t low = 0;
    size_t high = shape->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (shape->values[middle] * shape->scale > x)
            high = middle;
        else
            low = middle + 1;
    }
    return (double)(shape->count - low) / (double)shape->count;
}

double shape_survival(const Shape *shape, double x) {
    switch (shape->family) {
    case FAMILY_FIXED:
        return x < 1;
    case FAMILY_EXPONENTIAL:
        return exp(-x);
    case FAMILY_GAMMA:
        return gamma_survival(shape, x);
    case FAMILY_LOGNORMAL:
        return gsl_cdf_ugaussian_Q((log(x) - shape->scale) / shape->form);
    case FAMILY_WEIBULL:
        return exp(-exp((log(x) - shape->scale) / shape->form));
    case FAMILY_UNIFORM:
        return fmin(1, fmax(0, 1 - (x - shape->scale) / shape->form));
    case FAMILY_PARETO:
        return fmin(1, pow(shape->scale / x, 1 / shape->form));
    case FAMILY_TWO_POINT:
        return x < shape->scale ? shape->form : 0;
    case FAMILY_VALUES:
        return values_survival(shape, x);
    }
    return NAN;
}

/* What the guarantees need to know of a shape: its expected excess and its residual life. */
#include "model/shape.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_log.h>
#include <math.h>

/* P(a, x) divided by x^a e^-x / Gamma(a + 1), for x below a + 1. GSL's incomplete gamma functions
 * abort or lose digits for large a, and every term of this series is positive. */
static double gamma_series(double a, double x) {
    double sum = 1, term = 1;
    for (long n = 1; term > 1e-17 * sum; n++) {
        term *= x / (a + (double)n);
        sum += term;
    }
    return sum;
}

static double gamma_excess(double a, double beta) {
    double deficit = beta > 0.5 ? gsl_sf_log_1plusx_mx(beta - 1) : log(beta) + 1 - beta;
    double front = exp(a * deficit) / (sqrt(2 * M_PI * a) * gsl_sf_gammastar(a));
    return (1 - beta) * (front > 1e-30 ? 1 - front * gamma_series(a, a * beta) : 1) + front;
}

static double weibull_excess(const Shape *shape, double beta) {
    double x = exp((log(beta) - shape->scale) / shape->form);
    return 1 - beta * exp(-x) * gamma_series(shape->form, x);
}

double shape_excess(const Shape *shape, double beta) {
    double form = shape->form, scale = shape->scale;
    if (beta <= 0)
        return 1;
    switch (shape->family) {
    case FAMILY_EXPONENTIAL:
        return exp(-beta);
    case FAMILY_GAMMA:
        return gamma_excess(form, beta);
    case FAMILY_LOGNORMAL: {
        double z = (log(beta) - scale) / form;
        return gsl_cdf_ugaussian_Q(z - form) - beta * gsl_cdf_ugaussian_Q(z);
    }
    case FAMILY_WEIBULL:
        return weibull_excess(shape, beta);
    case FAMILY_UNIFORM:
        return beta <= scale ? 1 - beta : gsl_pow_2(scale + form - beta) / (2 * form);
    case FAMILY_PARETO:
        return beta <= scale ? 1 - beta : form * pow(scale / beta, 1 / form - 1);
    default:
        break;
    }
    double excess = 0, mean = shape->family == FAMILY_VALUES ? 1 / scale : 1;
    for (size_t i = 0; i < shape_outcome_count(shape); i++) {
        Outcome outcome = shape_outcome(shape, mean, i);
        excess += outcome.probability * fmax(0, outcome.duration / mean - beta);
    }
    return excess;
}

/* The residual life of a list peaks at time 0 or just as one of its values has passed. */
static double values_nbue(const Shape *shape) {
    double worst = 1, above = 0;
    for (size_t i = shape->count - 1; i > 0; i--) {
        above += shape->values[i];
        if (shape->values[i - 1] < shape->values[i])
            worst = fmax(worst, (above / (double)(shape->count - i) - shape->values[i - 1]) *
                                    shape->scale);
    }
    return worst;
}

double shape_nbue(const Shape *shape) {
    switch (shape->family) {
    case FAMILY_GAMMA: /* the residual life is monotone, from the mean to the scale */
        return fmax(1, shape->cv2);
    case FAMILY_WEIBULL:
        return shape->cv2 <= 1 ? 1 : HUGE_VAL;
    case FAMILY_LOGNORMAL:
    case FAMILY_PARETO:
        return HUGE_VAL;
    case FAMILY_TWO_POINT:
        return shape->scale;
    case FAMILY_VALUES:
        return values_nbue(shape);
    default:
        return 1;
    }
}

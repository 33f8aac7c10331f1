/* Distribution functions from GSL, as the independent word on our shapes. */
#pragma once

#include "model/shape.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static inline double shape_cdf(const Shape *shape, double x) {
    double cv2 = shape->cv2;
    double sigma = sqrt(log1p(cv2));
    double index = 1 + sqrt(1 + 1 / cv2);
    switch (shape->family) {
    case FAMILY_EXPONENTIAL:
        return gsl_cdf_exponential_P(x, 1);
    case FAMILY_GAMMA: /* GSL is off for huge shapes, where Wilson and Hilferty's cube root is exact
                          enough */
        return cv2 > 1e-4 ? gsl_cdf_gamma_P(x, 1 / cv2, cv2)
                          : gsl_cdf_gaussian_P(cbrt(x) - 1 + cv2 / 9, sqrt(cv2) / 3);
    case FAMILY_LOGNORMAL:
        return gsl_cdf_lognormal_P(x, -sigma * sigma / 2, sigma);
    case FAMILY_WEIBULL:
        return gsl_cdf_weibull_P(x, 1 / tgamma(1 + shape->form), 1 / shape->form);
    case FAMILY_UNIFORM:
        return gsl_cdf_flat_P(x, 1 - sqrt(3 * cv2), 1 + sqrt(3 * cv2));
    case FAMILY_PARETO:
        return gsl_cdf_pareto_P(x, index, (index - 1) / index);
    default:
        return x >= 1 + cv2 ? 1 : cv2 / (1 + cv2);
    }
}

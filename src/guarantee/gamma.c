/* As printed, the gamma equation is a difference of order g(Delta)^2 between terms of order 1.
 * It says B f(gamma) = c, and is written here with the vanishing factors divided out, so that it
 * keeps all its digits down to a slope of 0. */
#include "guarantee/gamma.h"

#include "base/roots.h"

#include <math.h>

/* (e^(g x) - 1 - g x) / g^2, the second integral of e^(g a). */
static double twice_integrated(double g, double x) {
    double sum = 1;
    for (int n = 22; n >= 3; n--)
        sum = 1 + sum * g * x / n;
    return sum * x * x / 2;
}

/* The integral of e^(g a) from 0 to x, which is (e^(g x) - 1) / g. */
static double integrated(double g, double x) {
    return x + g * twice_integrated(g, x);
}

static BestDensity touching_at(double g, double gamma) {
    double rest = g * (1 - gamma);
    double theta = gamma + (1 - gamma) * (rest > 0 ? log1p(rest) / rest : 1);
    double c = 1 + 1 / integrated(g, theta);
    return (BestDensity){c, theta, gamma, c};
}

VolterraPoint gamma_point(double slope, double a) {
    double u = exp(slope * a);
    double mass = integrated(slope, a);
    return (VolterraPoint){u, mass, a * u - slope * mass};
}

static double mean_alpha(double g, const BestDensity *density) {
    return density->theta - (density->guarantee - 1) * twice_integrated(g, density->theta);
}

/* The function whose root is gamma: B f(gamma) - c, divided by (c - 1) g. */
static double imbalance(double gamma, const void *slope) {
    double g = *(const double *)slope;
    BestDensity density = touching_at(g, gamma);
    return (1 + gamma) * integrated(g, gamma) - twice_integrated(g, gamma) -
           (1 - mean_alpha(g, &density)) * exp(g * gamma);
}

Status gamma_solve(double slope, BestDensity *best, Error *err) {
    double gamma;
    TRY(find_root(imbalance, &slope, 0, 1, &gamma, err));
    *best = touching_at(slope, gamma);
    return ALP_OK;
}

Constants gamma_mistuned(const BestDensity *tuned, double tuned_slope, double slope) {
    /* Condition 2 is proportional to B, which is 2 - slope * late. */
    double late = 1 - mean_alpha(tuned_slope, tuned);
    double d = tuned->d * (2 - slope * late) / (2 - tuned_slope * late);
    /* Under a steeper kernel, condition 1 still binds as x goes to 0. */
    if (slope >= tuned_slope)
        return (Constants){tuned->guarantee, fmin(d, tuned->d)};
    /* Under a flatter one, it is worst at theta. */
    double flatter = tuned_slope - slope;
    double scale = tuned->guarantee - 1;
    double gain = scale * flatter * twice_integrated(tuned_slope, tuned->theta) / tuned->theta;
    return (Constants){tuned->guarantee + gain, d};
}

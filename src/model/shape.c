/* From a family and a spread to the parameters of a shape. */
#include "model/shape.h"

#include "base/memory.h"
#include "base/roots.h"
#include "base/sort.h"
#include "base/spelling.h"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_zeta.h>
#include <math.h>
#include <string.h>

static const double MIN_CV2 = 1e-12, MAX_CV2 = 1e12;
/* A spread typed with six digits still counts as the family's own. */
static const double TYPED_TOLERANCE = 2e-6;

static const char *const NAMES[] = {"fixed",   "exponential", "gamma",     "lognormal", "weibull",
                                    "uniform", "pareto",      "two-point", "values"};

const char *family_name(Family family) {
    return NAMES[family];
}

Status family_parse(const char *text, Family *family, Error *err) {
    static const struct {
        const char *name;
        Family family;
    } others[] = {
        {"deterministic", FAMILY_FIXED}, {"det", FAMILY_FIXED},       {"constant", FAMILY_FIXED},
        {"const", FAMILY_FIXED},         {"exp", FAMILY_EXPONENTIAL}, {"expon", FAMILY_EXPONENTIAL},
        {"lognorm", FAMILY_LOGNORMAL},   {"unif", FAMILY_UNIFORM},    {"2point", FAMILY_TWO_POINT}};
    Word folded = spelling_fold(text);
    Suggestion suggestion = {.typed = text};
    for (size_t i = 0; i < FAMILY_VALUES + COUNT_OF(others); i++) {
        const char *name = i < FAMILY_VALUES ? NAMES[i] : others[i - FAMILY_VALUES].name;
        *family = i < FAMILY_VALUES ? (Family)i : others[i - FAMILY_VALUES].family;
        if (strcmp(folded.text, spelling_fold(name).text) == 0)
            return ALP_OK;
        if (i < FAMILY_VALUES)
            suggestion_offer(&suggestion, name);
    }
    return INVALID(err,
                   "unknown distribution '%.60s' (known: fixed, exponential, gamma, lognormal, "
                   "weibull, uniform, pareto, two-point)%s",
                   text, suggestion_hint(&suggestion, "").text);
}

/* log(1 + CV^2) of E^s, less the wanted value. The log-gamma values cancel for small s, where
 * their Taylor series takes over. */
static double weibull_mismatch(double s, const void *wanted) {
    double moment = 0;
    if (s < 0.01)
        for (int k = 10; k >= 2; k--)
            moment += gsl_sf_zeta_int(k) * (ldexp(1, k) - 2) / k * pow(-s, k);
    else
        moment = gsl_sf_lngamma(1 + 2 * s) - 2 * gsl_sf_lngamma(1 + s);
    return moment - *(const double *)wanted;
}

static Status check_spread(Family family, double cv2, Error *err) {
    if (family == FAMILY_FIXED && cv2 != 0)
        return INVALID(err, "a fixed duration has CV² 0, not %g", cv2);
    if (family == FAMILY_EXPONENTIAL && fabs(cv2 - 1) > TYPED_TOLERANCE)
        return INVALID(err, "an exponential duration has CV² 1, not %g; gamma allows any CV²", cv2);
    if (family == FAMILY_UNIFORM && 3 * cv2 > 1 + TYPED_TOLERANCE)
        return INVALID(
            err, "a uniform duration has CV² at most 1/3, not %g, or it could be negative", cv2);
    if (cv2 != 0 && !(cv2 >= MIN_CV2 && cv2 <= MAX_CV2))
        return INVALID(err, "a distribution's CV² must be 0 or between %g and %g, not %g", MIN_CV2,
                       MAX_CV2, cv2);
    return ALP_OK;
}

Status shape_parametric(Family family, double cv2, Shape *shape, Error *err) {
    if (isnan(cv2))
        cv2 = family == FAMILY_EXPONENTIAL;
    TRY(check_spread(family, cv2, err));
    *shape = (Shape){.family = cv2 == 0 ? FAMILY_FIXED : family, .cv2 = cv2, .scale = 1};
    double log_moment = log1p(cv2);
    switch (shape->family) {
    case FAMILY_EXPONENTIAL:
        shape->cv2 = 1;
        break;
    case FAMILY_GAMMA:
        shape->form = 1 / cv2;
        shape->scale = cv2;
        break;
    case FAMILY_LOGNORMAL:
        shape->form = sqrt(log_moment);
        shape->scale = -log_moment / 2;
        break;
    case FAMILY_WEIBULL:
        TRY(find_root(weibull_mismatch, &log_moment, 0, fmin(2 * sqrt(cv2), 30), &shape->form,
                      err));
        shape->scale = -gsl_sf_lngamma(1 + shape->form);
        break;
    case FAMILY_UNIFORM:
        shape->cv2 = fmin(cv2, 1.0 / 3);
        shape->form = fmin(2, sqrt(12 * cv2));
        shape->scale = 1 - shape->form / 2;
        break;
    case FAMILY_PARETO:
        shape->form = 1 / (1 + sqrt(1 + 1 / cv2));
        shape->scale = 1 - shape->form;
        break;
    case FAMILY_TWO_POINT:
        shape->scale = 1 + cv2;
        shape->form = 1 / shape->scale;
        break;
    default:
        break;
    }
    return ALP_OK;
}

Status shape_of_values(double *values, size_t count, Shape *shape, double *mean, Error *err) {
    sort_doubles(values, count);
    if (values[0] < 0)
        return INVALID(err, "the duration %g is negative", values[0]);
    if (values[count - 1] == 0)
        return INVALID(err, "the values have mean 0, and a mean must be positive");
    if (values[0] == values[count - 1]) {
        *mean = values[0];
        return shape_parametric(FAMILY_FIXED, 0, shape, err);
    }
    double sum = 0, squares = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    *mean = sum / (double)count;
    for (size_t i = 0; i < count; i++) {
        double deviation = (values[i] - *mean) / *mean;
        squares += deviation * deviation;
    }
    *shape = (Shape){.family = FAMILY_VALUES,
                     .cv2 = squares / (double)count,
                     .scale = 1 / *mean,
                     .values = values,
                     .count = count};
    return ALP_OK;
}

size_t shape_outcome_count(const Shape *shape) {
    return shape->family == FAMILY_FIXED ? 1 : shape->family == FAMILY_TWO_POINT ? 2 : shape->count;
}

Outcome shape_outcome(const Shape *shape, double mean, size_t index) {
    if (shape->family == FAMILY_VALUES)
        return (Outcome){shape->values[index], 1 / (double)shape->count};
    if (shape->family == FAMILY_TWO_POINT)
        return index ? (Outcome){mean * shape->scale, shape->form} : (Outcome){0, 1 - shape->form};
    return (Outcome){mean, 1};
}

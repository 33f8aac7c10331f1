/* X = scale * one of a list of equally likely values. */
#include "model/family.h"

#include "base/sort.h"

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
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    *mean = sum / (double)count;
    double squares = 0;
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

static Status fit(Shape *shape, Error *err) {
    (void)shape;
    return INVALID(err, "a CV² does not settle a list of values");
}

static double excess(const Shape *shape, double beta) {
    return outcomes_excess(shape, 1 / shape->scale, beta);
}

/* The residual life peaks at time 0, or just as one of the values has passed. */
static double nbue(const Shape *shape) {
    double worst = 1;
    double above = 0;
    for (size_t i = shape->count - 1; i > 0; i--) {
        above += shape->values[i];
        double residual = above / (double)(shape->count - i) - shape->values[i - 1];
        if (shape->values[i - 1] < shape->values[i])
            worst = fmax(worst, residual * shape->scale);
    }
    return worst;
}

static double survival(const Shape *shape, double x) {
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

static double draw(const Shape *shape, double mean, const gsl_rng *rng) {
    (void)mean;
    return shape->values[random_below(rng->state, shape->count)];
}

static size_t outcome_count(const Shape *shape) {
    return shape->count;
}

static Outcome outcome(const Shape *shape, double mean, size_t index) {
    (void)mean;
    return (Outcome){shape->values[index], 1 / (double)shape->count};
}

const FamilyRow values_family = DISCRETE_FAMILY("values", "", ANY_SPREAD);

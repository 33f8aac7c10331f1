/* The distribution of a duration divided by its mean. Many jobs can share one. */
#pragma once

#include "base/error.h"
#include "base/random.h"

typedef enum {
    FAMILY_FIXED,
    FAMILY_EXPONENTIAL,
    FAMILY_GAMMA,
    FAMILY_LOGNORMAL,
    FAMILY_WEIBULL,
    FAMILY_UNIFORM,
    FAMILY_PARETO,
    FAMILY_TWO_POINT,
    FAMILY_VALUES /* a list of equally likely durations; the families above are parametric */
} Family;

typedef struct {
    Family family;
    double cv2;
    /* gamma:     X = scale * Gamma(form)       lognormal: X = exp(scale + form * Z)
     * weibull:   X = exp(scale) * E^form       pareto:    X = scale * exp(form * E)
     * uniform:   X = scale + form * U          two-point: X = scale with probability form, or 0
     * values:    X = scale * a value           (Z normal, E exponential, U uniform in (0, 1)) */
    double form, scale;
    const double *values; /* ascending, in the user's unit; not owned */
    size_t count;
} Shape;

const char *family_name(Family family);
/* Knows the usual other spellings, and suggests one on failure. */
Status family_parse(const char *text, Family *family, Error *err);

/* `cv2` is NAN where none was given. A CV^2 of 0 makes any family fixed. */
Status shape_parametric(Family family, double cv2, Shape *shape, Error *err);
/* Sorts the values, which must outlive the shape, and gives their mean. */
Status shape_of_values(double *values, size_t count, Shape *shape, double *mean, Error *err);

/* The least delta for which the shape is delta-NBUE, or INFINITY. */
double shape_nbue(const Shape *shape);
/* E[(X - beta)^+] for beta in [0, 1]. */
double shape_excess(const Shape *shape, double beta);
/* One duration, by GSL's samplers. */
double shape_draw(const Shape *shape, double mean, Random *random);

/* A discrete shape has outcomes, in ascending order; a continuous one has none. */
typedef struct {
    double duration, probability;
} Outcome;

size_t shape_outcome_count(const Shape *shape);
Outcome shape_outcome(const Shape *shape, double mean, size_t index);

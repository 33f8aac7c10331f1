/* The distribution of a duration divided by its mean. Many jobs can share one. */
#pragma once

#include "base/error.h"
#include "base/random.h"

/* The families. Each needs a file under families/ and a sampler in simulate/vector/samplers.h, or
 * the build fails. Seeded results depend on the order, so a new one goes to the end. */
#define FAMILIES(X)                                                                                \
    X(FAMILY_FIXED, fixed)                                                                         \
    X(FAMILY_EXPONENTIAL, exponential)                                                             \
    X(FAMILY_GAMMA, gamma)                                                                         \
    X(FAMILY_LOGNORMAL, lognormal)                                                                 \
    X(FAMILY_WEIBULL, weibull)                                                                     \
    X(FAMILY_UNIFORM, uniform)                                                                     \
    X(FAMILY_PARETO, pareto)                                                                       \
    X(FAMILY_TWO_POINT, two_point)                                                                 \
    X(FAMILY_VALUES, values) /* a list of equally likely durations; the others are parametric */

#define FAMILY_CONSTANT(constant, name) constant,
typedef enum { FAMILIES(FAMILY_CONSTANT) FAMILY_COUNT } Family;

typedef struct {
    Family family;
    double cv2;
    double form, scale;   /* as the family's file says */
    const double *values; /* ascending, in the user's unit; not owned */
    size_t count;
} Shape;

const char *family_name(Family family);
/* Those of the parametric families, apart by commas. */
typedef struct {
    char text[256];
} FamilyNames;

FamilyNames family_names(void);
/* Whether the family leaves a choice of CV^2, and the largest that it allows. */
bool family_has_spread(Family family);
double family_most_cv2(Family family);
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
/* P(X > x), for x > 0. It serves to judge which durations are rare, and is good to a few percent
 * far out in the tail. No guarantee rests on it. */
double shape_survival(const Shape *shape, double x);
/* One duration, by GSL's samplers. */
double shape_draw(const Shape *shape, double mean, Random *random);

/* A discrete shape has outcomes, in ascending order; a continuous one has none. */
typedef struct {
    double duration, probability;
} Outcome;

size_t shape_outcome_count(const Shape *shape);
Outcome shape_outcome(const Shape *shape, double mean, size_t index);

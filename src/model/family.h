/* What a family of distributions must provide. In its file, X is a duration over its mean, U is
 * uniform in (0, 1), E is exponential and Z is normal. */
#pragma once

#include "model/shape.h"

#include <gsl/gsl_randist.h>
#include <math.h>

typedef struct {
    double least, most;
    const char *rule; /* says so in an error; NULL if there is no limit */
} Spreads;

#define ANY_SPREAD 0, HUGE_VAL, NULL

typedef struct {
    const char *name;
    const char *aliases; /* apart by spaces */
    Spreads cv2;
    /* Sets the form and the scale for the shape's CV^2. Within a family, a larger CV^2 must not
     * give a smaller excess, because an instance's kernel is taken from each family's widest shape.
     */
    Status (*fit)(Shape *shape, Error *err);
    /* As the functions in shape.h. The guarantees rest on the first two. */
    double (*excess)(const Shape *shape, double beta);
    double (*nbue)(const Shape *shape);
    double (*survival)(const Shape *shape, double x);
    double (*draw)(const Shape *shape, double mean, const gsl_rng *rng);
    size_t (*outcome_count)(const Shape *shape);
    Outcome (*outcome)(const Shape *shape, double mean, size_t index);
} FamilyRow;

/* A row from the file's own functions. None has a default, so leaving one out does not compile. */
#define CONTINUOUS_FAMILY(name, aliases, ...)                                                      \
    { name, aliases, {__VA_ARGS__}, fit, excess, nbue, survival, draw, NULL, NULL }
#define DISCRETE_FAMILY(name, aliases, ...)                                                        \
    { name, aliases, {__VA_ARGS__}, fit, excess, nbue, survival, draw, outcome_count, outcome }

#define DECLARE_FAMILY(constant, name) extern const FamilyRow name##_family;
FAMILIES(DECLARE_FAMILY)

/* The excess of a discrete shape, from its outcomes for this mean. */
double outcomes_excess(const Shape *shape, double mean, double beta);
/* P(a, x) divided by x^a e^-x / Gamma(a + 1), for x below a + 1. */
double gamma_series(double a, double x);

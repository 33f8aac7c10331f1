/* Single draws, for one schedule. The simulator has vector samplers of its own. */
#include "model/shape.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static unsigned long next_word(void *random) {
    return (unsigned long)(random_bits(random) >> 32);
}

static double next_uniform(void *random) {
    return random_uniform(random);
}

double shape_draw(const Shape *shape, double mean, Random *random) {
    static const gsl_rng_type threefry = {"threefry", UINT32_MAX, 0,           sizeof(Random),
                                          NULL,       next_word,  next_uniform};
    const gsl_rng rng = {&threefry, random};
    double form = shape->form, scale = shape->scale;
    switch (shape->family) {
    case FAMILY_EXPONENTIAL:
        return gsl_ran_exponential(&rng, mean);
    case FAMILY_GAMMA:
        return gsl_ran_gamma(&rng, form, mean * scale);
    case FAMILY_LOGNORMAL:
        return mean * gsl_ran_lognormal(&rng, scale, form);
    case FAMILY_WEIBULL:
        return mean * gsl_ran_weibull(&rng, exp(scale), 1 / form);
    case FAMILY_UNIFORM:
        return mean * gsl_ran_flat(&rng, scale, scale + form);
    case FAMILY_PARETO:
        return mean * gsl_ran_pareto(&rng, 1 / form, scale);
    case FAMILY_TWO_POINT:
        return gsl_ran_bernoulli(&rng, form) ? mean * scale : 0;
    case FAMILY_VALUES:
        return shape->values[random_below(random, shape->count)];
    default:
        return mean;
    }
}

/* A policy's ratio on an instance, to the exact optimum or else to an explicit better policy. */
#pragma once

#include "policy/policy.h"

typedef struct {
    double ratio, standard_error; /* the error is 0 where nothing was sampled */
    double cost, reference;
    bool exact_reference; /* if not, it is fastest_machine_cost */
} Measurement;

typedef enum { MEASURE_ROUGHLY, MEASURE_WELL, MEASURE_FINALLY } Care;

Status measure(const Instance *instance, const Policy *policy, Care care, uint64_t seed,
               Measurement *result, Error *err);

/* What a search should maximise, so that it does not chase luck. */
static inline double measurement_score(const Measurement *m) {
    return m->ratio - 3 * m->standard_error;
}

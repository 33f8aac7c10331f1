/* The whole of a comparison, from an instance to a study that is ready to be reported. */
#pragma once

#include "simulate/study.h"

typedef struct {
    Settings settings; /* with neither runs nor a precision, about a second's work */
    double claim;      /* if positive, the verdicts test it in place of the guarantees */
    bool skip_lower_bound;
} Comparison;

/* Runs prepared policies on the same durations. `own` is the instance's assumption. */
Status compare_policies(const Instance *instance, const Assumption *own, const Policies *policies,
                        const Comparison *comparison, Study *study, Error *err);

/* The whole of a comparison, from an instance to a study that is ready to be reported. */
#pragma once

#include "simulate/study.h"

typedef struct {
    Settings settings; /* with neither runs nor a precision, about a second's work */
    double claim;      /* if positive, the verdicts test it in place of the guarantees */
    bool skip_lower_bound;
} Comparison;

/* About a second's work for the vector runners, as a round number. */
uint64_t usual_runs(size_t jobs);
/* Settings' `guests`, for the policies with TRAIT_BY_DEFAULT when the user has named none. */
size_t usual_guests(const Policies *policies);

/* Runs prepared policies on the same durations. `own` is the instance's assumption. */
Status compare_policies(const Instance *instance, const Assumption *own, const Policies *policies,
                        const Comparison *comparison, Study *study, Error *err);

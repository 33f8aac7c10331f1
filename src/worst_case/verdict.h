/* What the theorems allow a policy, and whether an instance breaks that. */
#pragma once

#include "worst_case/measure.h"

/* Each is INFINITY where the policy has none. */
typedef struct {
    double stated; /* the ratio that `bound` gives, or else the one that the policy's authors do */
    double improved;         /* from the two constants; it is no larger */
    double fixed_assignment; /* the same, against a policy that assigns machines in advance */
    Constants constants;     /* under the sharp kernel */
    double rounding;         /* how far above a bound a cost may be computed, relatively */
} Ceilings;

Status ceilings_of(const Policy *policy, const Assumption *assumption, size_t machines,
                   Ceilings *ceilings, Error *err);

/* Whether the cost is above a R + d Phi, or its ratio above a ceiling, by more than sampling and
 * rounding explain. */
bool ceilings_broken(const Ceilings *ceilings, const Measurement *measurement);

#include "policy/policies/tuning.h"

#include "guarantee/alpha.h"

Status tune_uniform(const Assumption *assumption, Policy *policy, Error *err) {
    (void)assumption;
    return steps_init(&policy->density, &(double){1}, 1, err);
}

Status tune_golden(const Assumption *assumption, Policy *policy, Error *err) {
    (void)assumption, (void)err;
    policy->alpha = GOLDEN_ALPHA;
    return ALP_OK;
}

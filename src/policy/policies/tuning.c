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

Status tune_for_cv2(const Assumption *assumption, Policy *policy, Error *err) {
    (void)err;
    policy->cv2 = assumption->cv2;
    return ALP_OK;
}

Status tune_third(const Assumption *assumption, Policy *policy, Error *err) {
    (void)assumption, (void)err;
    policy->alpha = 1.0 / 3;
    return ALP_OK;
}

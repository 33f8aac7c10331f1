#include "analysis/attaining.h"

#include <math.h>

static const double NEGLIGIBLE = 1e-12, AT_ONCE = 1e-5, MAX_SIMULATED_CV2 = 1e4;

static Status add_job(Instance *instance, const char *name, double release, double weight,
                      double mean, Family family, double cv2, Error *err) {
    Shape shape;
    Option option = {.mean = mean, .job = (uint32_t)instance->jobs.count};
    TRY(shape_parametric(family, cv2, &shape, err));
    TRY(instance_add_job(instance, name, release, weight, err));
    TRY(instance_add_shape(instance, &shape, &option.shape, err));
    return instance_add_option(instance, option, err);
}

Status attaining_instance(const Policy *policy, const Assumption *assumption, Instance *instance,
                          bool *rare, Error *err) {
    /* Best is a long job whose own kernel is the policy's. Failing that, a fixed one. */
    const Kernel *kernel = &policy->tuned_for;
    double cv2 = assumption->cv2;
    bool shaped = policy_is_random(policy) && policy->tuned;
    bool exponential = shaped && kernel->form == KERNEL_EXPONENTIAL && kernel->parameter == 1;
    bool two_point = shaped && assumption->kind == ASSUME_CV2 &&
                     (cv2 == 0 || (cv2 >= 1 && cv2 <= MAX_SIMULATED_CV2));
    *rare = policy_is_random(policy) && !exponential && !two_point;
    double release = policy_parameter(policy) == PARAMETER_ALPHA ? policy->alpha * (1 + 1e-9)
                     : *rare                                     ? AT_ONCE
                                                                 : 0.5;
    TRY(instance_add_machine(instance, NULL, err));
    TRY(add_job(instance, "long", 0, NEGLIGIBLE, 1,
                exponential ? FAMILY_EXPONENTIAL : FAMILY_TWO_POINT,
                exponential ? 1
                : two_point ? cv2
                            : 0,
                err));
    TRY(add_job(instance, "urgent", release, 1, NEGLIGIBLE, FAMILY_FIXED, 0, err));
    return instance_finish(instance, err);
}

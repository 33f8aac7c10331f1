#include "worst_case/attaining.h"

#include <math.h>

static const double NEGLIGIBLE = 1e-12;
/* The ratio is within about this share of its limit for a release at 0. */
static const double AT_ONCE = 1e-5;
/* Just after a time, and yet clear of it when rounded to 12 digits. */
static const double JUST_AFTER = 1 + 1e-9;
static const double MAX_SIMULATED_CV2 = 1e4;

typedef struct {
    const char *name;
    double release, weight, mean;
    Shape shape;
} Sample;

/* On machine i, counted from 1, a job takes i times its mean. */
static Status build(const Sample *jobs, uint32_t count, size_t machines, Instance *instance,
                    Error *err) {
    for (size_t i = 0; i < machines; i++)
        TRY(instance_add_machine(instance, NULL, err));
    for (uint32_t j = 0; j < count; j++) {
        uint32_t shape;
        TRY(instance_add_job(instance, jobs[j].name, jobs[j].release, jobs[j].weight, err));
        TRY(instance_add_shape(instance, &jobs[j].shape, &shape, err));
        for (uint32_t i = 0; i < machines; i++)
            TRY(instance_add_option(instance, (Option){jobs[j].mean * (i + 1), j, i, shape}, err));
    }
    return instance_finish(instance, err);
}

static Status fixed_job(const char *name, double release, double weight, double mean, Sample *job,
                        Error *err) {
    *job = (Sample){.name = name, .release = release, .weight = weight, .mean = mean};
    return shape_parametric(FAMILY_FIXED, 0, &job->shape, err);
}

/* Gives the long job the shape whose own kernel is a tuned density's, if there is one. */
static Status match_kernel(const Policy *policy, const Assumption *assumption, Shape *shape,
                           bool *matched, Error *err) {
    const Kernel *kernel = &policy->tuned_for;
    double cv2 = assumption->cv2;
    bool shaped = policy_is_random(policy) && policy->tuned;
    bool exponential = shaped && kernel->form == KERNEL_EXPONENTIAL && kernel->parameter == 1;
    bool two_point = shaped && assumption->kind == ASSUME_CV2 &&
                     (cv2 == 0 || (cv2 >= 1 && cv2 <= MAX_SIMULATED_CV2));
    *matched = exponential || two_point;
    if (exponential)
        return shape_parametric(FAMILY_EXPONENTIAL, 1, shape, err);
    return two_point ? shape_parametric(FAMILY_TWO_POINT, cv2, shape, err) : ALP_OK;
}

/* With a matching long job, any release up to theta will do. */
static double urgent_release(const Policy *policy, bool rare) {
    if (policy_is_random(policy))
        return rare ? AT_ONCE : fmin(0.5, 0.9 * policy->best.theta);
    double alpha = policy_alpha(policy, 1);
    return alpha > 0 ? alpha * JUST_AFTER : 0.5;
}

Status attaining_instance(const Policy *policy, const Assumption *assumption, size_t machines,
                          Instance *instance, bool *rare, Error *err) {
    Sample jobs[2];
    bool matched;
    TRY(fixed_job("long", 0, NEGLIGIBLE, 1, &jobs[0], err));
    TRY(match_kernel(policy, assumption, &jobs[0].shape, &matched, err));
    *rare = policy_is_random(policy) && !matched;
    TRY(fixed_job("urgent", urgent_release(policy, *rare), 1, NEGLIGIBLE, &jobs[1], err));
    return build(jobs, COUNT_OF(jobs), machines, instance, err);
}

Status attaining_alone(size_t machines, Instance *instance, Error *err) {
    Sample job;
    TRY(fixed_job("alone", 0, 1, 1, &job, err));
    return build(&job, 1, machines, instance, err);
}

Status attaining_follower(const Policy *policy, const Assumption *assumption, double weight,
                          Instance *instance, bool *matched, Error *err) {
    Sample jobs[2];
    TRY(fixed_job("long", 0, 1, 1, &jobs[0], err));
    TRY(match_kernel(policy, assumption, &jobs[0].shape, matched, err));
    TRY(fixed_job("follower", 0, weight, FOLLOWER_MEAN, &jobs[1], err));
    return build(jobs, COUNT_OF(jobs), 1, instance, err);
}

Status attaining_intruder(double pace, Instance *instance, Error *err) {
    /* The intruder's mean, and its chance of lasting at all. Each takes this much off a. */
    const double tiny = 1e-6;
    Sample jobs[2];
    TRY(fixed_job("long", 0, 1, 1, &jobs[0], err));
    TRY(fixed_job("intruder", pace / JUST_AFTER, tiny * JUST_AFTER, tiny, &jobs[1], err));
    TRY(shape_parametric(FAMILY_TWO_POINT, 1 / tiny - 1, &jobs[1].shape, err));
    return build(jobs, COUNT_OF(jobs), 1, instance, err);
}

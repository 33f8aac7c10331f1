#include "worst_case/attaining.h"

#include "model/workload.h"
#include "worst_case/probe.h"

#include <math.h>

/* A weight or a length that stands for 0, which an instance does not allow or a ratio cannot use.
 */
static const double NEGLIGIBLE = 1e-12;
/* A release that stands for "just after 0". The ratio misses its limit by about this share. */
static const double AT_ONCE = 1e-5;
/* Just after a time, and yet clear of it when rounded to 12 digits. */
static const double JUST_AFTER = 1 + 1e-9;
static const double JUST_AFTER_ZERO = 1e-9;
/* Above this CV^2, a two-point job is long too seldom to simulate. */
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

/* A tuned density meets its guarantee on a job whose excess equals the kernel that it was tuned
 * for. This gives the long job such a distribution, if there is one, and says whether it did. */
static Status match_kernel(const Policy *policy, const Assumption *assumption, Shape *shape,
                           bool *matched, Error *err) {
    const Kernel *kernel = &policy->tuned_for;
    double cv2 = assumption->cv2;
    bool shaped = policy_draws_alpha(policy) && policy->tuned;
    bool exponential = shaped && kernel->form == KERNEL_EXPONENTIAL && kernel->parameter == 1;
    bool two_point = shaped && assumption->kind == ASSUME_CV2 &&
                     (cv2 == 0 || (cv2 >= 1 && cv2 <= MAX_SIMULATED_CV2));
    *matched = exponential || two_point;
    if (exponential)
        return shape_parametric(FAMILY_EXPONENTIAL, 1, shape, err);
    return two_point ? shape_parametric(FAMILY_TWO_POINT, cv2, shape, err) : ALP_OK;
}

/* Just after the long job has started. With a drawn alpha and a matching long job, any release up
 * to the density's theta attains the guarantee, and without one only a release near 0 does. A
 * policy that starts at once is blocked at any release, and the earlier the worse. */
static Status urgent_release(const Policy *policy, bool rare, double *release, Error *err) {
    if (policy_draws_alpha(policy)) {
        *release = rare ? AT_ONCE : fmin(0.5, 0.9 * policy->best.theta);
        return ALP_OK;
    }
    double start;
    TRY(probe_last_start(policy, 1, &start, err));
    double soon = keeps_seeded_results(policy) ? 0.5 : JUST_AFTER_ZERO;
    *release = start > 0 ? start * JUST_AFTER : soon;
    return ALP_OK;
}

Status attaining_instance(const Policy *policy, const Assumption *assumption, size_t machines,
                          Instance *instance, bool *rare, Error *err) {
    Sample jobs[2];
    bool matched;
    TRY(fixed_job("long", 0, NEGLIGIBLE, 1, &jobs[0], err));
    TRY(match_kernel(policy, assumption, &jobs[0].shape, &matched, err));
    *rare = policy_draws_alpha(policy) && !matched;
    double release;
    TRY(urgent_release(policy, *rare, &release, err));
    TRY(fixed_job("urgent", release, 1, NEGLIGIBLE, &jobs[1], err));
    return build(jobs, COUNT_OF(jobs), machines, instance, err);
}

Status attaining_blockers(size_t machines, double release, const double *urgent, Instance *instance,
                          Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Sample *jobs = POOL_NEW(&pool, Sample, machines + 1);
    TRY(pool_check(&pool, err));
    /* The weights differ, so that no priorities tie, and add up to about NEGLIGIBLE. */
    double unit = NEGLIGIBLE / (double)(machines * machines);
    for (size_t j = 0; j < machines; j++)
        TRY(fixed_job(NULL, release, unit * (double)(2 * machines - j), 1, &jobs[j], err));
    if (urgent)
        TRY(fixed_job("urgent", *urgent, 1, NEGLIGIBLE, &jobs[machines], err));
    TRY(build(jobs, (uint32_t)machines + (urgent != NULL), 1, instance, err));
    return machines > 1 ? workload_copy_machine(instance, machines, err) : ALP_OK;
}

Status attaining_identical(const Policy *policy, size_t machines, Instance *instance, Error *err) {
    double start;
    TRY(probe_last_start(policy, machines, &start, err));
    double urgent = start > 0 ? start * JUST_AFTER : JUST_AFTER_ZERO;
    return attaining_blockers(machines, start, &urgent, instance, err);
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

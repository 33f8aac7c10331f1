#include "theorem/theorem.h"

#include "guarantee/alpha.h"
#include "guarantee/gamma.h"
#include "guarantee/published.h"

static Status fixed_constants(const Policy *policy, const Kernel *kernel, Constants *constants,
                              Error *err) {
    (void)err;
    *constants = alpha_constants(kernel, policy->alpha);
    return ALP_OK;
}

static Status drawn_constants(const Policy *policy, const Kernel *kernel, Constants *constants,
                              Error *err) {
    if (policy->density.count == 1) { /* uniform: Proposition 2, with d = B */
        *constants = (Constants){2, 1 + kernel_mean(kernel)};
        return ALP_OK;
    }
    if (policy->tuned && policy->tuned_for.form == KERNEL_LINEAR && kernel->form == KERNEL_LINEAR) {
        *constants = gamma_mistuned(&policy->best, policy->tuned_for.parameter, kernel->parameter);
        return ALP_OK;
    }
    if (policy->density.count)
        return steps_constants(&policy->density, kernel, constants, err);
    AUTO(steps_free) Steps steps = {0};
    TRY(policy_steps(policy, RUNNING_STEPS, &steps, err));
    return steps_constants(&steps, kernel, constants, err);
}

/* They hold for any distributions. */
static Status constants_of_pace(const Policy *policy, const Kernel *kernel, Constants *constants,
                              Error *err) {
    (void)kernel, (void)err;
    double alpha = policy->alpha;
    *constants = alpha > 0 ? (Constants){fmax(1 + 1 / alpha, 2 + alpha), 1 + alpha} : NO_CONSTANTS;
    return ALP_OK;
}

static Status custom_constants(const Policy *policy, const Kernel *kernel, Constants *constants,
                               Error *err) {
    return policy_is_random(policy) ? drawn_constants(policy, kernel, constants, err)
                                    : fixed_constants(policy, kernel, constants, err);
}

static double by_gupta(const Policy *policy, const Assumption *own, size_t machines) {
    (void)policy, (void)machines;
    return gupta_ratio(own->cv2);
}

static double by_megow(const Policy *policy, const Assumption *own, size_t machines) {
    return megow_ratio(policy_alpha(policy, machines), own->cv2, own->nbue, machines);
}

static double by_schulz_fixed(const Policy *policy, const Assumption *own, size_t machines) {
    (void)policy, (void)machines;
    return schulz_deterministic_ratio(own->cv2);
}

static double by_schulz_drawn(const Policy *policy, const Assumption *own, size_t machines) {
    (void)policy, (void)machines;
    return schulz_randomized_ratio(own->cv2);
}

static const struct {
    Status (*constants)(const Policy *policy, const Kernel *kernel, Constants *constants,
                        Error *err);
    double (*published)(const Policy *policy, const Assumption *own, size_t machines);
    const char *setting;
} PROVED[POLICY_USER + 1] = {
    [POLICY_RSOS] = {.constants = drawn_constants},
    [POLICY_DSOS] = {.constants = fixed_constants},
    [POLICY_RSOS_TUNED] = {.constants = drawn_constants},
    [POLICY_SOS_TUNED] = {.constants = fixed_constants},
    [POLICY_RSOS_SHARP] = {.constants = drawn_constants},
    [POLICY_SOS_SHARP] = {.constants = fixed_constants},
    [POLICY_CUSTOM] = {.constants = custom_constants},
    [POLICY_PACED] = {.constants = constants_of_pace},
    [POLICY_PACED_TUNED] = {.constants = constants_of_pace},
    [POLICY_RSOS_UNRELATED] = {.constants = drawn_constants},
    [POLICY_GUPTA] = {NULL, by_gupta, "unrelated machines"},
    [POLICY_MEGOW] = {NULL, by_megow, "identical machines, δ-NBUE"},
    [POLICY_SCHULZ_DSOS] = {NULL, by_schulz_fixed, "identical machines"},
    [POLICY_SCHULZ_RSOS] = {NULL, by_schulz_drawn, "identical machines"},
};

bool policy_is_guaranteed(PolicyId id) {
    return PROVED[id].constants != NULL;
}

Status policy_constants(const Policy *policy, const Kernel *kernel, Constants *constants,
                        Error *err) {
    *constants = NO_CONSTANTS;
    if (!policy_is_guaranteed(policy->id))
        return ALP_OK;
    if (!policy->tuned || !kernel_equal(&policy->tuned_for, kernel))
        return PROVED[policy->id].constants(policy, kernel, constants, err);
    *constants = (Constants){policy->best.guarantee, policy->best.d};
    return ALP_OK;
}

Status policy_guarantee(const Policy *policy, const Kernel *kernel, double *guarantee, Error *err) {
    Constants constants;
    TRY(policy_constants(policy, kernel, &constants, err));
    *guarantee = constants_single(constants);
    return ALP_OK;
}

double policy_published(const Policy *policy, const Assumption *assumption, size_t machines) {
    if (!PROVED[policy->id].published)
        return HUGE_VAL;
    return PROVED[policy->id].published(policy, assumption, machines);
}

const char *policy_published_setting(PolicyId id) {
    return PROVED[id].setting;
}

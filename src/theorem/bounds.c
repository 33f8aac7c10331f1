#include "theorem/bounds.h"

#include "guarantee/published.h"
#include "theorem/theorem.h"

#include <string.h>

static Ratios ratios_of(Constants constants, double cv2) {
    return (Ratios){constants,
                    {constants_single(constants), constants_unrelated(constants, cv2),
                     constants_unrelated(constants, cv2), constants_fixed_assignment(constants)}};
}

Status ratios_compute(const Policy *policy, const Kernel *kernel, double cv2, Ratios *ratios,
                      Error *err) {
    Constants constants;
    TRY(policy_constants(policy, kernel, &constants, err));
    *ratios = ratios_of(constants, cv2);
    return ALP_OK;
}

static Status set_plain(const Policy *policy, const Assumption *assumption, Bound *bound,
                        Error *err) {
    memcpy(bound->plain, bound->improved.in, sizeof bound->plain);
    if (!policy_has(policy->id, TRAIT_PAPER_RATIOS))
        return ALP_OK;
    double *c = &bound->plain[SETTING_SINGLE];
    if (policy_has(policy->id, TRAIT_PAPER_KERNEL))
        TRY(policy_guarantee(policy, &assumption->paper, c, err));
    bound->plain[SETTING_UNRELATED] = unrelated_ratio(*c, assumption->cv2);
    bound->plain[SETTING_FIXED_ASSIGNMENT] = fixed_assignment_ratio(*c);
    return ALP_OK;
}

/* The bound of a policy that does not exist. */
static Bound no_bound(PolicyId name) {
    return (Bound){.name = name,
                   .improved = ratios_of(NO_CONSTANTS, 0),
                   .plain = {HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL},
                   .paper_kernel = NAN,
                   .alpha = NAN,
                   .theta = NAN,
                   .gamma = NAN};
}

static Status bound_compute(const Policy *policy, const Assumption *assumption, Bound *bound,
                            Error *err) {
    bound->random = policy_is_random(policy);
    bound->alpha = policy_alpha(policy, 1);
    if (bound->random && policy->tuned) {
        bound->theta = policy->best.theta;
        bound->gamma = policy->best.gamma;
    }
    if (policy->id == POLICY_CUSTOM)
        TRY(policy_guarantee(policy, &assumption->paper, &bound->paper_kernel, err));
    TRY(ratios_compute(policy, &assumption->sharp, assumption->cv2, &bound->improved, err));
    return set_plain(policy, assumption, bound, err);
}

Status bounds_compute(const Assumption *assumption, BoundChoices choices, Bounds *bounds,
                      Error *err) {
    const Assumption *tuning = choices.predicted ? choices.predicted : assumption;
    *bounds = (Bounds){.cv2 = assumption->cv2,
                       .nbue = assumption->nbue,
                       .tuned_for = choices.predicted ? assumption_parameter(tuning) : (double)NAN};
    const Policy *given[POLICY_COUNT] = {
        [POLICY_CUSTOM] = choices.custom, [POLICY_PACED] = choices.paced};
    for (PolicyId name = 0; name < POLICY_COUNT; name++) {
        if (!policy_is_guaranteed(name) || (name == POLICY_CUSTOM && !choices.custom))
            continue;
        Bound *bound = &bounds->at[bounds->count++];
        *bound = no_bound(name);
        if (!policy_exists(name, tuning))
            continue;
        AUTO(policy_free) Policy made = {0};
        if (!given[name])
            TRY(policy_init(name, tuning, &made, err));
        TRY(bound_compute(given[name] ? given[name] : &made, assumption, bound, err));
    }
    return ALP_OK;
}

const Bound *bounds_best(const Bounds *bounds, Setting setting, bool deterministic, bool by_paper) {
    const Bound *best = NULL;
    double least = HUGE_VAL;
    for (const Bound *bound = bounds->at; bound < bounds->at + bounds->count; bound++) {
        if ((deterministic && bound->random) ||
            (by_paper && strcmp(policy_row(bound->name)->from, FROM_PAPER) != 0))
            continue;
        double ratio = by_paper ? bound->plain[setting] : bound->improved.in[setting];
        if (ratio < least || (best && ratio == least && best->random && !bound->random)) {
            best = bound;
            least = ratio;
        }
    }
    return best;
}

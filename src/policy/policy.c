#include "policy/policy.h"

#include "base/spelling.h"
#include "guarantee/best_steps.h"
#include "model/identical.h"
#include "policy/assignment.h"
#include "policy/rule.h"

#include <string.h>

const char *policy_name(PolicyId id) {
    return policy_row(id)->name;
}

PolicyNames policy_names(unsigned traits, const char *separator) {
    PolicyNames names = {""};
    for (PolicyId id = 0; id < POLICY_COUNT; id++) {
        size_t length = strlen(names.text);
        if ((policy_row(id)->traits & traits) == traits)
            format_into(names.text + length, sizeof names.text - length, "%s%s",
                        length ? separator : "", policy_name(id));
    }
    return names;
}

Status policy_parse(const char *text, PolicyId *id, Error *err) {
    Suggestion suggestion = {.typed = text};
    for (*id = 0; *id < POLICY_COUNT; ++*id) {
        if (strcmp(spelling_fold(text).text, spelling_fold(policy_name(*id)).text) == 0)
            return ALP_OK;
        suggestion_offer(&suggestion, policy_name(*id));
    }
    return INVALID(err, "unknown policy '%.60s' (known: %s)%s", text, policy_names(0, ", ").text,
                   suggestion_hint(&suggestion, "").text);
}

bool policy_exists(PolicyId id, const Assumption *assumption) {
    return !policy_has(id, TRAIT_NEEDS_CV2) || best_density_unrelated_exists(assumption->cv2);
}

/* The policy of a row, before it is tuned. */
static Policy untuned(PolicyId id) {
    const PolicyRow *row = policy_row(id);
    return (Policy){.id = id,
                    .name = word("%s", row->name),
                    .traits = row->traits,
                    .assignment = row->assignment,
                    .rule = row->rule};
}

Status policy_init(PolicyId id, const Assumption *assumption, Policy *policy, Error *err) {
    const PolicyRow *row = policy_row(id);
    *policy = untuned(id);
    if (!assumption && policy_has(id, TRAIT_TUNED))
        return INVALID(err, "the policy %s needs a kernel; use alp_policy_tuned", row->name);
    return row->tune ? row->tune(assumption, policy, err) : ALP_OK;
}

static Status set_alpha(Policy *policy, double alpha, Error *err) {
    if (!(alpha > 0 && alpha <= 1 && isfinite(1 / alpha)))
        return INVALID(err, "α must be above 0 and at most 1, not %g", alpha);
    policy->alpha = alpha;
    policy->traits &= ~(unsigned)TRAIT_TUNED;
    return ALP_OK;
}

Status policy_of_alpha(double alpha, Policy *policy, Error *err) {
    *policy = untuned(POLICY_CUSTOM);
    return set_alpha(policy, alpha, err);
}

Status policy_of_steps(const double *heights, size_t count, Policy *policy, Error *err) {
    *policy = untuned(POLICY_CUSTOM);
    policy->rule = &drawn_points_rule;
    return steps_init(&policy->density, heights, count, err);
}

Status policy_of_pace(PolicyId id, double alpha, Policy *policy, Error *err) {
    *policy = untuned(id);
    if (!policy_has(id, TRAIT_TAKES_PACE))
        return INVALID(err, "%s takes no pace; these do: %s", policy->name.text,
                       policy_names(TRAIT_TAKES_PACE, ", ").text);
    return set_alpha(policy, alpha, err);
}

Status policy_steps(const Policy *policy, size_t count, Steps *steps, Error *err) {
    const BestDensity *best = &policy->best;
    /* For one machine, the steps are balanced afresh so that their own a and d are equal. */
    return best->d == best->guarantee
               ? best_steps(&policy->tuned_for, count, steps, err)
               : best_steps_for(&policy->tuned_for, best->guarantee, count, steps, err);
}

Status policy_prepare(Policy *policy, Error *err) {
    if (!policy_draws_alpha(policy) || policy->density.count)
        return ALP_OK;
    return policy_steps(policy, RUNNING_STEPS, &policy->density, err);
}

Status policy_ready(PolicyId id, const Assumption *assumption, Policy *policy, Error *err) {
    TRY(policy_init(id, assumption, policy, err));
    return policy_prepare(policy, err);
}

void policy_free(Policy *policy) {
    steps_free(&policy->density);
    kernel_free(&policy->tuned_for);
}

bool policies_include(const Policies *policies, PolicyId id) {
    for (size_t i = 0; i < policies->count; i++)
        if (policies->at[i].id == id)
            return true;
    return false;
}

void policies_free(Policies *policies) {
    for (size_t i = 0; i < MAX_POLICIES; i++)
        policy_free(&policies->at[i]);
}

Parameter policy_parameter(const Policy *policy) {
    return policy->rule->parameter;
}

bool policy_is_random(const Policy *policy) {
    return policy_draws_alpha(policy) || policy->assignment->draw;
}

bool policy_is_online(const Policy *policy) {
    return !policy->assignment->plan_offline;
}

bool policy_assigns_greedily(const Policy *policy) {
    return policy->assignment == &greedy_assignment;
}

double policy_alpha(const Policy *policy, size_t machines) {
    const PolicyRow *row = policy_row(policy->id);
    if (policy->alpha == 0 && row->alpha_on)
        return row->alpha_on(policy, machines);
    return policy->alpha > 0 || policy_parameter(policy) == PARAMETER_PACE ? policy->alpha
                                                                           : (double)NAN;
}

const Kernel *policy_kernel(PolicyId id, const Assumption *assumption) {
    return policy_has(id, TRAIT_PAPER_KERNEL) ? &assumption->paper : &assumption->sharp;
}

Status policy_check_instance(const Policy *policy, const Instance *instance, Error *err) {
    if (policy->assignment->needs_identical)
        TRY_AT(check_identical(instance, err), err, "%s needs identical machines",
               policy->name.text);
    return policy->assignment->check ? policy->assignment->check(policy, instance, err) : ALP_OK;
}

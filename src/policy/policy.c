#include "policy/policy.h"

#include "base/spelling.h"
#include "guarantee/best_steps.h"
#include "model/identical.h"
#include "policy/assignment.h"
#include "policy/rule.h"

#include <string.h>

const char *policy_name(PolicyName name) {
    return policy_row(name)->name;
}

PolicyNames policy_names(unsigned traits, const char *separator) {
    PolicyNames names = {""};
    for (PolicyName name = 0; name < POLICY_COUNT; name++) {
        size_t length = strlen(names.text);
        if ((policy_row(name)->traits & traits) == traits)
            format_into(names.text + length, sizeof names.text - length, "%s%s",
                        length ? separator : "", policy_name(name));
    }
    return names;
}

Status policy_parse(const char *text, PolicyName *name, Error *err) {
    Suggestion suggestion = {.typed = text};
    for (*name = 0; *name < POLICY_COUNT; ++*name) {
        if (strcmp(spelling_fold(text).text, spelling_fold(policy_name(*name)).text) == 0)
            return ALP_OK;
        suggestion_offer(&suggestion, policy_name(*name));
    }
    return INVALID(err, "unknown policy '%.60s' (known: %s)%s", text, policy_names(0, ", ").text,
                   suggestion_hint(&suggestion, "").text);
}

bool policy_is_guaranteed(PolicyName name) {
    return policy_row(name)->rule->constants != NULL;
}

bool policy_exists(PolicyName name, const Assumption *assumption) {
    return !policy_has(name, TRAIT_NEEDS_CV2) || best_density_unrelated_exists(assumption->cv2);
}

Status policy_init(PolicyName name, const Assumption *assumption, Policy *policy, Error *err) {
    const PolicyRow *row = policy_row(name);
    *policy = (Policy){.name = name, .rule = row->rule};
    if (!assumption && policy_has(name, TRAIT_TUNED))
        return INVALID(err, "the policy %s needs a kernel; use alp_policy_tuned", row->name);
    return row->tune ? row->tune(assumption, policy, err) : ALP_OK;
}

static Status check_alpha(double alpha, Error *err) {
    return alpha > 0 && alpha <= 1 && isfinite(1 / alpha)
               ? ALP_OK
               : INVALID(err, "α must be above 0 and at most 1, not %g", alpha);
}

Status policy_of_alpha(double alpha, Policy *policy, Error *err) {
    *policy = (Policy){.name = POLICY_CUSTOM, .rule = &alpha_points_rule, .alpha = alpha};
    return check_alpha(alpha, err);
}

Status policy_of_steps(const double *heights, size_t count, Policy *policy, Error *err) {
    *policy = (Policy){.name = POLICY_CUSTOM, .rule = &drawn_points_rule};
    return steps_init(&policy->density, heights, count, err);
}

Status policy_of_pace(double alpha, Policy *policy, Error *err) {
    *policy = (Policy){.name = POLICY_PACED, .rule = &paced_rule, .alpha = alpha};
    return check_alpha(alpha, err);
}

Status policy_steps(const Policy *policy, size_t count, Steps *steps, Error *err) {
    const BestDensity *best = &policy->best;
    /* For one machine, the steps are balanced afresh so that their own a and d are equal. */
    return best->d == best->guarantee
               ? best_steps(&policy->tuned_for, count, steps, err)
               : best_steps_for(&policy->tuned_for, best->guarantee, count, steps, err);
}

Status policy_prepare(Policy *policy, Error *err) {
    if (!policy_is_random(policy) || policy->density.count)
        return ALP_OK;
    return policy_steps(policy, RUNNING_STEPS, &policy->density, err);
}

Status policy_ready(PolicyName name, const Assumption *assumption, Policy *policy, Error *err) {
    TRY(policy_init(name, assumption, policy, err));
    return policy_prepare(policy, err);
}

void policy_free(Policy *policy) {
    steps_free(&policy->density);
    kernel_free(&policy->tuned_for);
}

bool policies_include(const Policies *policies, PolicyName name) {
    for (size_t i = 0; i < policies->count; i++)
        if (policies->at[i].name == name)
            return true;
    return false;
}

void policies_free(Policies *policies) {
    for (size_t i = 0; i < POLICY_COUNT; i++)
        policy_free(&policies->at[i]);
}

Parameter policy_parameter(const Policy *policy) {
    return policy->rule->parameter;
}

double policy_alpha(const Policy *policy, size_t machines) {
    if (policy->rule->alpha_on)
        return policy->rule->alpha_on(policy, machines);
    Parameter parameter = policy_parameter(policy);
    return parameter == PARAMETER_ALPHA || parameter == PARAMETER_PACE ? policy->alpha
                                                                       : (double)NAN;
}

Status policy_constants(const Policy *policy, const Kernel *kernel, Constants *constants,
                        Error *err) {
    if (policy->tuned && kernel_equal(&policy->tuned_for, kernel)) {
        *constants = (Constants){policy->best.guarantee, policy->best.d};
        return ALP_OK;
    }
    *constants = NO_CONSTANTS;
    return policy->rule->constants ? policy->rule->constants(policy, kernel, constants, err)
                                   : ALP_OK;
}

Status policy_guarantee(const Policy *policy, const Kernel *kernel, double *guarantee, Error *err) {
    Constants constants;
    TRY(policy_constants(policy, kernel, &constants, err));
    *guarantee = constants_single(constants);
    return ALP_OK;
}

double policy_published(const Policy *policy, const Assumption *assumption, size_t machines) {
    const PolicyRow *row = policy_row(policy->name);
    return row->published ? row->published(policy, assumption, machines) : HUGE_VAL;
}

const Kernel *policy_kernel(PolicyName name, const Assumption *assumption) {
    return policy_has(name, TRAIT_PAPER_KERNEL) ? &assumption->paper : &assumption->sharp;
}

Status policy_check_instance(PolicyName name, const Instance *instance, Error *err) {
    if (policy_row(name)->assignment->needs_identical)
        TRY_AT(check_identical(instance, err), err, "%s needs identical machines",
               policy_name(name));
    return ALP_OK;
}

#include "policy/policy.h"

#include "base/spelling.h"
#include "guarantee/alpha.h"
#include "guarantee/best_steps.h"
#include "guarantee/gamma.h"

#include <math.h>
#include <string.h>

enum { RUNNING_STEPS = 4096 };

static const char *const NAMES[POLICY_COUNT] = {"rsos",      "dsos",       "rsos-tuned",
                                                "sos-tuned", "rsos-sharp", "sos-sharp",
                                                "custom",    "wsept",      "fifo"};

const char *policy_name(PolicyName name) {
    return NAMES[name];
}

Status policy_parse(const char *text, PolicyName *name, Error *err) {
    Suggestion suggestion = {.typed = text};
    for (*name = 0; *name < POLICY_COUNT; ++*name) {
        if (strcmp(spelling_fold(text).text, spelling_fold(NAMES[*name]).text) == 0)
            return ALP_OK;
        suggestion_offer(&suggestion, NAMES[*name]);
    }
    return INVALID(err,
                   "unknown policy '%.60s' (known: rsos, dsos, rsos-tuned, sos-tuned, rsos-sharp, "
                   "sos-sharp, custom, wsept, fifo)%s",
                   text, suggestion_hint(&suggestion, "").text);
}

Status policy_init(PolicyName name, const Assumption *assumption, Policy *policy, Error *err) {
    *policy = (Policy){.name = name};
    switch (name) {
    case POLICY_RSOS:
        policy->rule = RULE_DENSITY;
        return steps_init(&policy->density, &(double){1}, 1, err);
    case POLICY_DSOS:
        policy->alpha = GOLDEN_ALPHA;
        return ALP_OK;
    case POLICY_WSEPT:
    case POLICY_FIFO:
        policy->rule = name == POLICY_WSEPT ? RULE_WSEPT : RULE_FIFO;
        return ALP_OK;
    case POLICY_CUSTOM:
        return INVALID(err, "the policy custom needs an α or a density");
    default:
        break;
    }
    if (!assumption)
        return INVALID(err, "the policy %s needs a kernel", NAMES[name]);
    policy->tuned = true;
    TRY(kernel_copy(policy_is_sharp(name) ? &assumption->sharp : &assumption->paper,
                    &policy->tuned_for, err));
    if (name == POLICY_SOS_TUNED || name == POLICY_SOS_SHARP)
        return alpha_best(&policy->tuned_for, &policy->alpha, &policy->best.guarantee, err);
    policy->rule = RULE_DENSITY;
    return best_density(&policy->tuned_for, &policy->best, err);
}

Status policy_of_alpha(double alpha, Policy *policy, Error *err) {
    *policy = (Policy){.name = POLICY_CUSTOM, .rule = RULE_ALPHA, .alpha = alpha};
    return alpha > 0 && alpha <= 1 && isfinite(1 / alpha)
               ? ALP_OK
               : INVALID(err, "α must be above 0 and at most 1, not %g", alpha);
}

Status policy_of_steps(const double *heights, size_t count, Policy *policy, Error *err) {
    *policy = (Policy){.name = POLICY_CUSTOM, .rule = RULE_DENSITY};
    return steps_init(&policy->density, heights, count, err);
}

Status policy_prepare(Policy *policy, Error *err) {
    if (policy->rule != RULE_DENSITY || policy->density.count)
        return ALP_OK;
    return best_steps(&policy->tuned_for, RUNNING_STEPS, &policy->density, err);
}

Status policy_ready(PolicyName name, const Assumption *assumption, Policy *policy, Error *err) {
    TRY(policy_init(name, assumption, policy, err));
    return policy_prepare(policy, err);
}

void policy_free(Policy *policy) {
    steps_free(&policy->density);
    kernel_free(&policy->tuned_for);
}

void policies_free(Policies *policies) {
    for (size_t i = 0; i < POLICY_COUNT; i++)
        policy_free(&policies->at[i]);
}

Status policy_guarantee(const Policy *policy, const Kernel *kernel, double *guarantee, Error *err) {
    if (policy->rule == RULE_WSEPT || policy->rule == RULE_FIFO) {
        *guarantee = HUGE_VAL;
    } else if (policy->tuned && kernel_equal(&policy->tuned_for, kernel)) {
        *guarantee = policy->best.guarantee;
    } else if (policy->rule == RULE_ALPHA) {
        *guarantee = alpha_guarantee(kernel, policy->alpha);
    } else if (policy->density.count == 1) {
        *guarantee = 2; /* Proposition 2 */
    } else if (policy->tuned && policy->tuned_for.form == KERNEL_LINEAR &&
               kernel->form == KERNEL_LINEAR) {
        *guarantee = gamma_mistuned(&policy->best, policy->tuned_for.parameter, kernel->parameter);
    } else {
        AUTO(steps_free) Steps made = {0};
        if (!policy->density.count)
            TRY(best_steps(&policy->tuned_for, RUNNING_STEPS, &made, err));
        return steps_guarantee(made.count ? &made : &policy->density, kernel, guarantee, err);
    }
    return ALP_OK;
}

const Kernel *policy_kernel(PolicyName name, const Assumption *assumption) {
    return name == POLICY_RSOS_TUNED || name == POLICY_SOS_TUNED ? &assumption->paper
                                                                 : &assumption->sharp;
}

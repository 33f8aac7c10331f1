#include "theorem/theorem.h"

#include "model/identical.h"

#include <float.h>
#include <string.h>

const char *const SETTING_KEYS[SETTING_COUNT + 1] = {"single", "identical", "unrelated",
                                                     "fixed_assignment", NULL};

const char *setting_name(Setting setting) {
    static const char *const names[SETTING_COUNT] = {"one machine", "identical machines",
                                                     "unrelated machines", "vs fixed assignment"};
    return names[setting];
}

Setting setting_of(const Instance *instance) {
    if (instance->machines.count == 1)
        return SETTING_SINGLE;
    Error why_not;
    return check_identical(instance, &why_not) == ALP_OK ? SETTING_IDENTICAL : SETTING_UNRELATED;
}

Scope scope_of(const Instance *instance, const Assumption *own) {
    Scope scope = {.durations = own, .machines = instance->machines.count, .no_releases = true};
    for (size_t j = 0; j < instance->jobs.count && scope.no_releases; j++)
        scope.no_releases = instance->jobs.at[j].release == 0;
    return scope;
}

Status premises_of(const Policy *policy, Scope scope, Premises *premises, Error *err) {
    *premises = (Premises){.policy = policy, .scope = scope, .paper = HUGE_VAL};
    if (policy_set_has(PAPER_POLICIES, policy->id))
        TRY(policy_guarantee(policy, &scope.durations->paper, &premises->paper, err));
    return policy_constants(policy, &scope.durations->sharp, &premises->constants, err);
}

/* Whether a ratio that is proved in one setting holds in another. On one machine every policy has
 * a fixed assignment, and on identical machines it need not. */
static bool carries_over(Setting proved, Setting asked) {
    return proved == asked || proved == SETTING_UNRELATED || asked == SETTING_SINGLE;
}

static bool class_covers(Durations needed, const Assumption *assumed) {
    switch (needed) {
    case DURATIONS_CV2:
        return isfinite(assumed->cv2);
    case DURATIONS_NBUE:
        return isfinite(assumed->nbue);
    case DURATIONS_FIXED:
        return assumed->cv2 == 0;
    default:
        return true;
    }
}

static bool applies(const Theorem *theorem, const Premises *premises, Setting setting) {
    if (setting == SETTING_IDENTICAL && premises->scope.machines == 1)
        setting = SETTING_SINGLE;
    return policy_set_has(theorem->policies, premises->policy->id) &&
           carries_over(theorem->setting, setting) &&
           class_covers(theorem->durations, premises->scope.durations) &&
           (!theorem->no_releases || premises->scope.no_releases);
}

Guarantee theorem_apply(const Theorem *theorem, const Premises *premises, Setting setting) {
    const Policy *policy = premises->policy;
    size_t machines = setting == SETTING_SINGLE ? 1 : premises->scope.machines;
    Guarantee guarantee = {
        .policy = policy->id, .setting = setting, .ratio = HUGE_VAL, .alpha = NAN};
    double ratio =
        applies(theorem, premises, setting) ? theorem->ratio(premises, machines) : HUGE_VAL;
    if (!isfinite(ratio))
        return guarantee;
    guarantee.theorem = theorem;
    guarantee.ratio = ratio;
    guarantee.alpha = policy_alpha(policy, machines);
    guarantee.random = policy_is_random(policy);
    /* The formal model has neither random choices nor durations with infinitely many values. */
    guarantee.checked =
        theorem->claim && !guarantee.random && !premises->scope.durations->continuous;
    return guarantee;
}

bool ratio_is_less(double ratio, double other) {
    const double rounding = 16 * DBL_EPSILON; /* each formula takes a few operations */
    return ratio * (1 + rounding) < other;
}

Guarantee best_guarantee(const Premises *premises, Setting setting) {
    Guarantee best = theorem_apply(THEOREMS, premises, setting);
    for (size_t k = 1; k < THEOREM_COUNT; k++) {
        Guarantee next = theorem_apply(&THEOREMS[k], premises, setting);
        if (ratio_is_less(next.ratio, best.ratio))
            best = next;
    }
    return best;
}

Status policy_ratio(const Policy *policy, Scope scope, Setting setting, Guarantee *best,
                    Error *err) {
    Premises premises;
    TRY(premises_of(policy, scope, &premises, err));
    *best = best_guarantee(&premises, setting);
    return ALP_OK;
}

bool policy_has_theorem(PolicyId id) {
    for (size_t k = 0; k < THEOREM_COUNT; k++)
        if (policy_set_has(THEOREMS[k].policies, id))
            return true;
    return false;
}

/* The row that is neither the paper's nor ours, or NULL. A policy has at most one. */
static const Theorem *published_row(PolicyId id) {
    for (const Theorem *row = THEOREMS; row < THEOREMS + THEOREM_COUNT; row++)
        if (policy_set_has(row->policies, id) && row->setting != SETTING_SINGLE &&
            strcmp(row->by, BY_PAPER) != 0 && strcmp(row->by, BY_US) != 0)
            return row;
    return NULL;
}

double policy_published(const Policy *policy, const Assumption *assumption, size_t machines) {
    const Theorem *row = published_row(policy->id);
    Premises premises = {policy, {assumption, machines, false}, NO_CONSTANTS, HUGE_VAL};
    return row ? theorem_apply(row, &premises, row->setting).ratio : HUGE_VAL;
}

const char *policy_published_setting(PolicyId id) {
    const Theorem *row = published_row(id);
    if (!row)
        return NULL;
    return row->durations == DURATIONS_NBUE ? "identical machines, δ-NBUE"
                                            : setting_name(row->setting);
}

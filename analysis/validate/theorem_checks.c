/* Every row of the table of theorems, against the exact optimum of a small instance. */
#include "analysis/validate/checks.h"

#include "analysis/validate/costs.h"

#include <string.h>

/* What the row's ratio multiplies on an instance of this setting, or NAN if it says nothing there.
 */
static double yardstick(const Theorem *row, Setting setting, Optima optima) {
    if (row->setting == SETTING_FIXED_ASSIGNMENT)
        return optima.fixed_assignment;
    return setting <= row->setting ? optima.adaptive : (double)NAN;
}

static bool is_earlier_work(const Theorem *row) {
    return strcmp(row->by, BY_PAPER) != 0 && strcmp(row->by, BY_US) != 0;
}

static Status check_rows(Validator *v, const Premises *premises, const Costs *costs,
                         Optima optima) {
    Setting setting = setting_of(v->instance);
    for (const Theorem *row = THEOREMS; row < THEOREMS + THEOREM_COUNT; row++) {
        Guarantee guarantee = theorem_apply(row, premises, row->setting);
        if (!guarantee.theorem)
            continue;
        double bound = guarantee.ratio * yardstick(row, setting, optima);
        v->theorem = row;
        TRY(check_cost(v, CHECK_THEOREM_TABLE, costs, 0, 0, bound));
        if (is_earlier_work(row))
            TRY(check_cost(v, CHECK_PUBLISHED_RATIO, costs, 0, 0, bound));
    }
    return ALP_OK;
}

/* Each policy is run alone, so that one whose LP cannot be solved leaves the others. */
static Status check_policy(Validator *v, PolicyId name, const Plan *plan, const Assumption *own,
                           Optima optima) {
    AUTO(policies_free) Policies policies = {.count = 1};
    Premises premises;
    Costs costs;
    TRY(policy_ready(name, own, policies.at, v->err));
    if (policy_check_instance(policies.at, v->instance, v->err) != ALP_OK)
        return ALP_OK;
    double solved = 1;
    Status status = costs_find(v, plan, &policies, FEW_DRAWS, &costs);
    TRY(nan_if_unsolved(v, policy_name(name), status, &solved));
    if (isnan(solved))
        return ALP_OK;
    TRY(check_known(v, CHECK_LOWER_BOUND, optima.adaptive, costs.exact[0]));
    TRY(premises_of(policies.at, scope_of(v->instance, own), &premises, v->err));
    return check_rows(v, &premises, &costs, optima);
}

Status check_theorems(Validator *v, const Plan *plan, const Assumption *own, Optima optima) {
    if (isnan(optima.adaptive) ||
        !WANTS(v, CHECK_THEOREM_TABLE, CHECK_PUBLISHED_RATIO, CHECK_LOWER_BOUND))
        return ALP_OK;
    for (PolicyId name = 0; name < POLICY_COUNT; name++)
        if (name != POLICY_CUSTOM && policy_has_theorem(name) && policy_exists(name, own))
            TRY(check_policy(v, name, plan, own, optima));
    return ALP_OK;
}

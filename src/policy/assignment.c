#include "policy/assignment.h"

#include "policy/rule.h"

const AssignmentRule greedy_rule = {plan_make, false, "preemptive WSPT on the means"};

Status plans_get(Plans *plans, const Policy *policy, const Plan **plan, Error *err) {
    const AssignmentRule *rule = policy->assignment;
    *plan = plans->greedy;
    if (rule == &greedy_rule)
        return ALP_OK;
    size_t k = 0;
    while (k < plans->count && plans->rule[k] != rule)
        k++;
    *plan = &plans->plan[k];
    if (k < plans->count)
        return ALP_OK;
    TRY(policy_check_instance(policy, plans->greedy->instance, err));
    Status status = rule->make(plans->greedy->instance, &plans->plan[k], err);
    if (status == ALP_OK)
        plans->rule[plans->count++] = rule;
    else
        plan_free(&plans->plan[k]);
    return status;
}

Status plans_line_up(Plans *plans, const Policy *policy, uint64_t seed, Lineup *lineup,
                     Error *err) {
    const Plan *plan;
    TRY(plans_get(plans, policy, &plan, err));
    return policy->rule->line_up(plan, policy, seed, lineup, err);
}

void plans_free(Plans *plans) {
    for (size_t k = 0; k < plans->count; k++)
        plan_free(&plans->plan[k]);
}

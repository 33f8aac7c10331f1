#include "policy/plan.h"

#include "model/workload.h"
#include "policy/assignment.h"

static Status keep_piece(void *context, size_t machine, const Piece *piece, Error *err) {
    Plan *plan = context;
    TRY_PUSH(plan->pieces[machine], *piece, err);
    return ALP_OK;
}

static Status plan_init(const Instance *instance, const AssignmentRule *rule, Plan *plan,
                        Error *err) {
    size_t machines = rule->pooled ? 1 : instance->machines.count;
    *plan = (Plan){.instance = instance,
                   .servers = instance->machines.count / machines,
                   .release_cost = workload_release_cost(instance)};
    plan->choice = POOL_NEW(&plan->pool, Choice, instance->jobs.count);
    plan->pieces = POOL_NEW(&plan->pool, Pieces, machines);
    TRY(pool_check(&plan->pool, err));
    plan->machines = machines;
    return ALP_OK;
}

/* Shows the jobs to an online rule in the order of their releases, and keeps its answers. */
static Status record_online(const AssignmentRule *rule, const Policy *policy, Plan *plan,
                            Error *err) {
    const Instance *instance = plan->instance;
    AUTO(assigner_free) Assigner assigner = {0};
    Opening opening = {policy, instance->machines.count, {keep_piece, plan}};
    TRY(assigner_init(&assigner, rule, &opening, err));
    ExactSum prices = {0};
    for (size_t id = 0; id < instance->jobs.count; id++) {
        NewJob job = assigner_job(&assigner, instance, id);
        TRY(rule->assign(assigner.state, &job, &plan->choice[id], err));
        exact_sum_add(&prices, plan->choice[id].cost);
    }
    plan->surrogate_flow = exact_sum_value(&prices);
    return rule->finish ? rule->finish(assigner.state, err) : ALP_OK;
}

Status plan_make(const Instance *instance, Plan *plan, Error *err) {
    TRY(plan_init(instance, &greedy_assignment, plan, err));
    return record_online(&greedy_assignment, NULL, plan, err);
}

Status plan_of_policy(const Instance *instance, const Policy *policy, const Progress *progress,
                      Plan *plan, Error *err) {
    const AssignmentRule *rule = policy->assignment;
    if (rule->adapts)
        return INVALID(err, "%s assigns jobs as the run unfolds, so it has no plan",
                       policy->name.text);
    TRY(policy_check_instance(policy, instance, err));
    TRY(plan_init(instance, rule, plan, err));
    return rule->plan_offline ? rule->plan_offline(policy, progress, plan, err)
                              : record_online(rule, policy, plan, err);
}

Status plan_beside(const Plan *greedy, const Policy *policy, const Progress *progress, Plan *own,
                   const Plan **plan, Error *err) {
    if (policy_assigns_greedily(policy)) {
        *plan = greedy;
        return ALP_OK;
    }
    if (policy->assignment->adapts) {
        *plan = NULL;
        return ALP_OK;
    }
    *plan = own;
    return plan_of_policy(greedy->instance, policy, progress, own, err);
}

void plan_free(Plan *plan) {
    for (size_t i = 0; i < plan->machines; i++)
        free(plan->pieces[i].at);
    skutella_odds_free(&plan->odds);
    pool_free(&plan->pool);
    *plan = (Plan){0};
}

void plan_mean_busy_ages(const Plan *plan, double *ages) {
    for (size_t id = 0; id < plan->instance->jobs.count; id++)
        ages[id] = 0;
    for (size_t i = 0; i < plan->machines; i++)
        for (size_t k = 0; k < plan->pieces[i].count; k++) {
            const Piece *piece = &plan->pieces[i].at[k];
            ages[piece->id] += plan_age_share(plan, piece);
        }
}

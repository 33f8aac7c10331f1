#include "policy/plan.h"

#include "model/workload.h"

static Status keep_piece(void *context, size_t machine, const Piece *piece, Error *err) {
    Plan *plan = context;
    TRY_PUSH(plan->pieces[machine], *piece, err);
    return ALP_OK;
}

PieceSink plan_sink(Plan *plan) {
    return (PieceSink){keep_piece, plan};
}

Status plan_init(const Instance *instance, size_t machines, Plan *plan, Error *err) {
    *plan = (Plan){.instance = instance,
                   .servers = instance->machines.count / machines,
                   .release_cost = workload_release_cost(instance)};
    plan->choice = POOL_NEW(&plan->pool, Choice, instance->jobs.count);
    plan->pieces = POOL_NEW(&plan->pool, Pieces, machines);
    TRY(pool_check(&plan->pool, err));
    plan->machines = machines;
    return ALP_OK;
}

Status plan_make(const Instance *instance, Plan *plan, Error *err) {
    TRY(plan_init(instance, instance->machines.count, plan, err));
    AUTO(greedy_free) Greedy greedy = {0};
    TRY(greedy_init(&greedy, plan->machines, plan_sink(plan), err));
    for (size_t id = 0; id < instance->jobs.count; id++) {
        const Job *job = plan_job(plan, id);
        size_t options = greedy_offer(&greedy, instance, instance->arrival[id]);
        TRY(greedy_assign(&greedy, instant_at(job->release), job->weight, options,
                          &plan->choice[id], err));
    }
    plan->surrogate_flow = exact_sum_value(&greedy.flow);
    return greedy_finish(&greedy, err);
}

void plan_free(Plan *plan) {
    for (size_t i = 0; i < plan->machines; i++)
        free(plan->pieces[i].at);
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

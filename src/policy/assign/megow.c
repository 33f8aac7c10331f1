/* Megow, Uetz and Vredeveld's MinIncrease: a job goes where inserting it among all jobs that were
 * ever sent there costs least. */
#include "policy/assign/insertion.h"
#include "policy/assignment.h"

static Status make(const Instance *instance, Plan *plan, Error *err) {
    TRY(plan_init(instance, instance->machines.count, plan, err));
    AUTO(pool_free) Pool pool = {0};
    NodeStore nodes = {.pool = &pool};
    Backlog *sent = POOL_NEW(&pool, Backlog, plan->machines);
    TRY(pool_check(&pool, err));
    for (size_t i = 0; i < plan->machines; i++)
        sent[i].store = &nodes;
    for (size_t id = 0; id < instance->jobs.count; id++) {
        double weight = plan_job(plan, id)->weight;
        Choice choice = {.cost = HUGE_VAL};
        for (size_t i = 0; i < plan->machines; i++) {
            Option option = instance_option(instance, instance->arrival[id], i);
            insertion_offer(&choice, option, insertion_cost(&sent[i], weight, option.mean));
        }
        choice.priority = priority_of(weight, choice.option.mean, id);
        plan->choice[id] = choice;
        TRY(backlog_add(&sent[choice.option.machine],
                        (Waiting){choice.priority, choice.option.mean}, err));
    }
    return ALP_OK;
}

const AssignmentRule megow_rule = {make, true, NULL};

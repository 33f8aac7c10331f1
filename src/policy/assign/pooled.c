/* No assignment: the m identical machines form one pool. Its virtual schedule is Schulz's, on one
 * machine that is m times as fast. */
#include "policy/assignment.h"

static Status make(const Instance *instance, Plan *plan, Error *err) {
    TRY(plan_init(instance, 1, plan, err));
    AUTO(pool_free) Pool pool = {0};
    NodeStore nodes = {.pool = &pool};
    VirtualSchedule schedule = {.backlog = {.store = &nodes}};
    for (size_t id = 0; id < instance->jobs.count; id++) {
        const Job *job = plan_job(plan, id);
        Option option = instance_option(instance, instance->arrival[id], 0);
        Priority priority = priority_of(job->weight, option.mean, id);
        plan->choice[id] = (Choice){.option = option, .priority = priority};
        Instant release = instant_at(job->release);
        TRY(virtual_schedule_advance(&schedule, &release, plan_sink(plan), err));
        TRY(virtual_schedule_add(&schedule, (Waiting){priority, plan_virtual_mean(plan, id)},
                                 release, plan_sink(plan), err));
    }
    return virtual_schedule_advance(&schedule, NULL, plan_sink(plan), err);
}

const AssignmentRule pooled_rule = {make, true, "preemptive WSPT on all machines as one"};

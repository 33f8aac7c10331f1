/* Rules for m identical machines that put no price on them. Their one virtual schedule is Schulz's:
 * preemptive WSPT on a single machine that is m times as fast. */
#include "policy/assignment.h"

typedef struct {
    size_t machines;
    VirtualSchedule schedule;
    PieceSink sink;
    NodeStore nodes;
    Pool pool;
} Pooled;

static Status open_pooled(void *state, const Opening *opening, Error *err) {
    (void)err;
    Pooled *pooled = state;
    pooled->machines = opening->machines;
    pooled->sink = opening->sink;
    pooled->nodes.pool = &pooled->pool;
    pooled->schedule.backlog.store = &pooled->nodes;
    return ALP_OK;
}

static void close_pooled(void *state) {
    Pooled *pooled = state;
    pool_free(&pooled->pool);
}

static Status finish(void *state, Error *err) {
    Pooled *pooled = state;
    return virtual_schedule_advance(&pooled->schedule, NULL, pooled->sink, err);
}

static const VirtualSchedule *schedule_of(const void *state, size_t machine) {
    (void)machine;
    const Pooled *pooled = state;
    return &pooled->schedule;
}

static Status join_queue(void *state, const NewJob *job, Choice *choice, Error *err) {
    Pooled *pooled = state;
    Option option = job->options[0];
    *choice =
        (Choice){.option = option, .priority = priority_of(job->weight, option.mean, job->id)};
    Unfinished work = {choice->priority, option.mean / (double)pooled->machines};
    TRY(virtual_schedule_advance(&pooled->schedule, &job->release, pooled->sink, err));
    return virtual_schedule_add(&pooled->schedule, work, job->release, pooled->sink, err);
}

static uint32_t machine_by_lot(Lot lot, size_t machines) {
    return (uint32_t)fmin(lot.pick * (double)machines, (double)(machines - 1));
}

static Status assign_by_lot(void *state, const NewJob *job, Choice *choice, Error *err) {
    TRY(join_queue(state, job, choice, err));
    choice->option.machine = machine_by_lot(job->lot, job->option_count);
    return ALP_OK;
}

static Status draw_machines(const Plan *plan, const Lot *lots, Choice *choices, Error *err) {
    (void)err;
    for (size_t id = 0; id < plan->instance->jobs.count; id++) {
        choices[id] = plan->choice[id];
        choices[id].option.machine = machine_by_lot(lots[id], plan->servers);
    }
    return ALP_OK;
}

#define POOLED_SCHEDULE                                                                            \
    .needs_identical = true, .pooled = true, .pieces = "preemptive WSPT on all machines as one",   \
    .state_size = sizeof(Pooled), .open = open_pooled, .close = close_pooled, .finish = finish,    \
    .schedule_of = schedule_of

const AssignmentRule shared_assignment = {POOLED_SCHEDULE, .shared = true, .assign = join_queue};
const AssignmentRule lottery_assignment = {POOLED_SCHEDULE, .assign = assign_by_lot,
                                           .draw = draw_machines};

#include "policy/schedule.h"

#include "model/workload.h"
#include "policy/dispatcher.h"

typedef struct {
    const Instance *instance;
    Dispatcher *dispatcher;
    Schedule *schedule;
    Instant *ends; /* of the job on each machine */
    ExactSum flow;
} Run;

/* Plays a machine's events up to a release, or to the end. A start at the very time of the release
 * waits, because the new job may change it. */
static void play(Run *run, size_t machine, const Instant *release) {
    for (;;) {
        if (run->dispatcher->stations[machine].busy) {
            if (release && instant_before(*release, run->ends[machine]))
                return;
            dispatcher_complete(run->dispatcher, machine, run->ends[machine]);
        }
        Ticket ticket;
        Instant start;
        if (!dispatcher_next(run->dispatcher, machine, &ticket, &start) ||
            (release && !instant_before(start, *release)))
            return;
        dispatcher_start(run->dispatcher, machine, start);
        size_t index = run->instance->arrival[ticket.priority.id];
        const Job *job = &run->instance->jobs.at[index];
        Placement *placed = &run->schedule->jobs[index];
        run->ends[machine] = instant_plus(start, placed->duration);
        placed->alpha = ticket.alpha > 0 ? ticket.alpha : (double)NAN;
        placed->alpha_point = ticket.alpha > 0 ? ticket.ready.high : (double)NAN;
        placed->start = start.high;
        placed->completion = run->ends[machine].high;
        exact_sum_add(&run->flow,
                      job->weight * instant_since(run->ends[machine], instant_at(job->release)));
    }
}

Status schedule_run(const Instance *instance, const Policy *policy, uint64_t seed, bool replay,
                    Schedule *schedule, Error *err) {
    if (replay && isnan(instance->jobs.at[0].recorded))
        return INVALID(err, "only a trace has recorded run times to replay");
    AUTO(dispatcher_free) Dispatcher dispatcher = {0};
    TRY(dispatcher_init(&dispatcher, policy, instance->machines.count, seed, err));
    schedule->jobs = POOL_NEW(&schedule->pool, Placement, instance->jobs.count);
    Run run = {instance,
               &dispatcher,
               schedule,
               POOL_NEW(&schedule->pool, Instant, instance->machines.count),
               {0}};
    TRY(pool_check(&schedule->pool, err));
    for (size_t id = 0; id < instance->jobs.count; id++) {
        size_t index = instance->arrival[id],
               options = greedy_offer(&dispatcher.greedy, instance, index);
        const Job *job = &instance->jobs.at[index];
        Instant release = instant_at(job->release);
        for (size_t k = 0; k < options; k++)
            play(&run, dispatcher.greedy.options[k].machine, &release);
        Choice choice;
        TRY(dispatcher_submit(&dispatcher, job->release, job->weight, options, &choice, err));
        Random random = random_stream(seed, STREAM_DURATION, id);
        schedule->jobs[index].machine = choice.option.machine;
        schedule->jobs[index].duration =
            replay
                ? job->recorded
                : shape_draw(instance_shape(instance, choice.option), choice.option.mean, &random);
    }
    for (size_t i = 0; i < instance->machines.count; i++)
        play(&run, i, NULL);
    double release_cost = workload_release_cost(instance);
    schedule->flow = exact_sum_value(&run.flow);
    schedule->cost = release_cost + schedule->flow;
    schedule->surrogate = release_cost + exact_sum_value(&dispatcher.greedy.flow);
    return ALP_OK;
}

void schedule_free(Schedule *schedule) {
    pool_free(&schedule->pool);
}

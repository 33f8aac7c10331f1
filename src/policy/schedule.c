#include "policy/schedule.h"

#include "model/identical.h"
#include "model/workload.h"
#include "policy/assignment.h"
#include "policy/dispatcher.h"
#include "policy/player.h"

typedef struct {
    const Instance *instance;
    const Policy *policy;
    uint64_t seed;
    bool replay;
    Schedule *schedule;
    ExactSum flow;
} Run;

static Placement *placement_of(const Run *run, uint64_t id) {
    return &run->schedule->jobs[run->instance->arrival[id]];
}

static double duration_of(const Run *run, uint64_t id, Option option) {
    if (run->replay)
        return run->instance->jobs.at[run->instance->arrival[id]].recorded;
    Random random = random_stream(run->seed, STREAM_DURATION, id);
    return shape_draw(instance_shape(run->instance, option), option.mean, &random);
}

/* Records the start of a job whose duration is set, and returns its end. */
static Instant place(Run *run, uint64_t id, size_t machine, double alpha, Instant ready,
                     Instant start) {
    const Job *job = &run->instance->jobs.at[run->instance->arrival[id]];
    Placement *placed = placement_of(run, id);
    Instant end = instant_plus(start, placed->duration);
    placed->machine = machine;
    placed->alpha = alpha > 0 ? alpha : (double)NAN;
    placed->alpha_point = alpha > 0 ? ready.high : (double)NAN;
    placed->start = start.high;
    placed->completion = end.high;
    exact_sum_add(&run->flow, job->weight * instant_since(end, instant_at(job->release)));
    return end;
}

/* Plays a machine's events up to a release, or to the end. A start at the very time of the release
 * waits, because the new job may change it. `end` is that of the machine's job. */
static void catch_up(Run *run, Dispatcher *dispatcher, size_t machine, Instant *end,
                     const Instant *release) {
    for (;;) {
        if (dispatcher->stations[machine].busy) {
            if (release && instant_before(*release, *end))
                return;
            dispatcher_complete(dispatcher, machine, *end);
        }
        Ticket ticket;
        Instant start;
        if (!dispatcher_next(dispatcher, machine, &ticket, &start) ||
            (release && !instant_before(start, *release)))
            return;
        dispatcher_start(dispatcher, machine, start);
        *end = place(run, ticket.priority.id, machine, ticket.alpha, ticket.ready, start);
    }
}

static Status run_online(Run *run, double *surrogate_flow, Error *err) {
    const Instance *instance = run->instance;
    AUTO(dispatcher_free) Dispatcher dispatcher = {0};
    TRY(dispatcher_init(&dispatcher, run->policy, instance->machines.count, run->seed, err));
    AUTO(pool_free) Pool pool = {0};
    Instant *ends = POOL_NEW(&pool, Instant, instance->machines.count);
    TRY(pool_check(&pool, err));
    for (size_t id = 0; id < instance->jobs.count; id++) {
        const Job *job = &instance->jobs.at[instance->arrival[id]];
        size_t options = greedy_offer(&dispatcher.greedy, instance, instance->arrival[id]);
        Instant release = instant_at(job->release);
        for (size_t k = 0; k < options; k++) {
            size_t machine = dispatcher.greedy.options[k].machine;
            catch_up(run, &dispatcher, machine, &ends[machine], &release);
        }
        Choice choice;
        TRY(dispatcher_submit(&dispatcher, job->release, job->weight, options, &choice, err));
        placement_of(run, id)->duration = duration_of(run, id, choice.option);
    }
    for (size_t i = 0; i < instance->machines.count; i++)
        catch_up(run, &dispatcher, i, &ends[i], NULL);
    *surrogate_flow = exact_sum_value(&dispatcher.greedy.flow);
    return ALP_OK;
}

/* Equal distributions that were written differently still get the draw of the greedy policies. */
static double duration_like_greedy(const Run *run, const Plan *greedy, uint64_t id, Option option) {
    Option usual = greedy->choice[id].option;
    if (run->replay ||
        !shapes_are_equal(plan_shape(greedy, id), instance_shape(run->instance, option)))
        return duration_of(run, id, option);
    double drawn = duration_of(run, id, usual);
    return option.mean == usual.mean ? drawn : drawn / usual.mean * option.mean;
}

static Status run_planned(Run *run, double *surrogate_flow, Error *err) {
    size_t jobs = run->instance->jobs.count;
    AUTO(plan_free) Plan greedy = {0};
    AUTO(plans_free) Plans plans = {.greedy = &greedy};
    AUTO(lineup_free) Lineup lineup = {0};
    AUTO(player_free) Player player = {0};
    TRY(plan_make(run->instance, &greedy, err));
    TRY(plans_line_up(&plans, run->policy, run->seed, &lineup, err));
    TRY(player_init(&player, &lineup, err));
    for (size_t k = 0; k < jobs; k++) {
        uint32_t id = lineup.jobs[k].id;
        Option option = lineup.plan->choice[id].option;
        player.parts[k].duration = duration_like_greedy(run, &greedy, id, option);
        placement_of(run, id)->duration = player.parts[k].duration;
    }
    for (size_t line = 0; line < lineup.lines; line++)
        player_play(&player, line);
    for (size_t k = 0; k < jobs; k++) {
        const Listed *job = &lineup.jobs[k];
        place(run, job->id, player.parts[k].machine, job->alpha, job->ready, player.parts[k].start);
    }
    *surrogate_flow = greedy.surrogate_flow;
    return ALP_OK;
}

Status schedule_run(const Instance *instance, const Policy *policy, uint64_t seed, bool replay,
                    Schedule *schedule, Error *err) {
    if (replay && isnan(instance->jobs.at[0].recorded))
        return INVALID(
            err, "only a trace, or a log read with --group-by, has recorded run times to replay");
    schedule->jobs = POOL_NEW(&schedule->pool, Placement, instance->jobs.count);
    TRY(pool_check(&schedule->pool, err));
    Run run = {instance, policy, seed, replay, schedule, {0}};
    double surrogate_flow = 0;
    TRY(dispatcher_runs(policy) ? run_online(&run, &surrogate_flow, err)
                                : run_planned(&run, &surrogate_flow, err));
    double release_cost = workload_release_cost(instance);
    schedule->flow = exact_sum_value(&run.flow);
    schedule->cost = release_cost + schedule->flow;
    schedule->surrogate = release_cost + surrogate_flow;
    return ALP_OK;
}

void schedule_free(Schedule *schedule) {
    pool_free(&schedule->pool);
}

/* The policies with priority queues. They assign greedily or run on identical machines, so the
 * program's durations are their own. */
#include "policy/assignment.h"
#include "simulate/track.h"

/* No gate is later than the pace times all the work that has arrived. */
static size_t arrivals_with_gate(const Listed *jobs, size_t count, double pace) {
    size_t gated = 0;
    Instant work = {0};
    for (size_t k = 0; k < count; k++) {
        work = instant_plus(work, jobs[k].mean);
        if (instant_before(jobs[k].ready, instant_times(work, pace)))
            gated = k + 1;
    }
    return gated;
}

static Status lay_out(Track *track, const Program *program, Pool *pool, Error *err) {
    size_t jobs = program->plan->instance->jobs.count;
    AUTO(plans_free) Plans plans = {.greedy = program->plan};
    AUTO(lineup_free) Lineup lineup = {0};
    TRY(plans_line_up(&plans, track->policy, 0, &lineup, err));
    track->servers = lineup.servers;
    track->queues = POOL_NEW(pool, Queue, lineup.lines);
    Arrival *arrivals = POOL_NEW(pool, Arrival, jobs);
    Queued *ranked = POOL_NEW(pool, Queued, jobs);
    TRY(pool_check(pool, err));
    for (size_t k = 0; k < jobs; k++) {
        const Listed *job = &lineup.jobs[k];
        uint32_t row = program_draw(program, job->id)->row;
        arrivals[k] = (Arrival){job->ready, job->rank, row};
        ranked[lineup.first[job->line] + job->rank] =
            (Queued){job->ready.high, job->ready.low, job->weight, job->mean, row};
        track->waiting += job->weight * instant_since(job->ready, job->release);
    }
    for (size_t line = 0; line < lineup.lines; line++) {
        size_t first = lineup.first[line];
        size_t count = lineup_length(&lineup, line);
        size_t gated = arrivals_with_gate(lineup.jobs + first, count, lineup.pace);
        if (count)
            track->queues[track->count++] =
                (Queue){arrivals + first, ranked + first, count, lineup.pace, gated};
    }
    return ALP_OK;
}

static RankSets rank_sets_new(Pool *pool, size_t ranks) {
    const size_t word = 64;
    RankSets sets = {.levels = ranks <= word * word          ? 2
                               : ranks <= word * word * word ? 3
                                                             : MAX_LEVELS};
    for (size_t l = 0; l < sets.levels; l++) {
        ranks = (ranks + word - 1) / word;
        sets.level[l] = pool_alloc_aligned(pool, ranks, sizeof(WordRow));
    }
    return sets;
}

static void equip(const Track *track, const Program *program, Gear *gear, Pool *pool) {
    (void)program;
    size_t longest = 0;
    for (size_t q = 0; q < track->count; q++)
        if (track->queues[q].count > longest)
            longest = track->queues[q].count;
    gear->waiting = rank_sets_new(pool, longest);
    gear->servers = servers_new(pool, track->servers);
}

static void after_all(const Track *track, const Pass *pass, Gear *gear) {
    for (size_t q = 0; q < track->count; q++) {
        Stage stage = stage_of(pass, gear, q > 0);
        if (track->servers == 1)
            pass->engine->serve_queue(&stage, &track->queues[q], &gear->waiting);
        else
            pass->engine->serve_shared_queue(&stage, &track->queues[q], &gear->waiting,
                                             gear->servers);
    }
}

const Runner queue_runner = {.lay_out = lay_out, .equip = equip, .after_all = after_all};

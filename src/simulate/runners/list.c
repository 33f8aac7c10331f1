/* Any policy whose order is the same in every run, on its own assignment. */
#include "model/identical.h"
#include "policy/assignment.h"
#include "simulate/track.h"

static bool needs_stand_in(const Program *program, const Listed *job) {
    return !shapes_are_equal(program_draw(program, job->id)->shape, job->shape);
}

/* A job keeps the luck that it has on its greedy machine, unless its distribution has another
 * shape here. Then it gets draws of its own, in the rows after the program's. */
static Status set_lengths(Track *track, const Program *program, const Listed *jobs, Pool *pool,
                          Error *err) {
    size_t others = 0;
    for (size_t k = 0; k < track->count; k++) {
        const Draw *draw = program_draw(program, jobs[k].id);
        track->turns[k].length = (Length){jobs[k].mean / draw->mean, draw->row};
        others += needs_stand_in(program, &jobs[k]);
    }
    track->stand_ins = POOL_NEW(pool, Draw, others * program->copies);
    TRY(pool_check(pool, err));
    for (Family family = 0; others && family < FAMILY_COUNT; family++)
        for (size_t k = 0; k < track->count; k++) {
            const Shape *shape = jobs[k].shape;
            if (shape->family != family || !needs_stand_in(program, &jobs[k]))
                continue;
            uint32_t row = (uint32_t)(program->rows + track->stand_in_count);
            track->turns[k].length = (Length){1, row};
            for (uint32_t copy = 0; copy < program->copies; copy++)
                track->stand_ins[track->stand_in_count++] =
                    (Draw){jobs[k].mean, shape->form, shape->scale, shape, row + copy, 0};
        }
    return ALP_OK;
}

static Status lay_out(Track *track, const Program *program, Pool *pool, Error *err) {
    AUTO(plans_free) Plans plans = {.greedy = program->plan};
    AUTO(lineup_free) Lineup lineup = {0};
    TRY(plans_line_up(&plans, track->policy, 0, &lineup, err));
    track->servers = lineup.servers;
    track->count = program->plan->instance->jobs.count;
    track->turns = POOL_NEW(pool, Turn, track->count);
    TRY(pool_check(pool, err));
    for (size_t k = 0; k < track->count; k++) {
        const Listed *job = &lineup.jobs[k];
        bool follows = k > lineup.first[job->line];
        track->turns[k].gap = follows ? instant_since(job->ready, job[-1].ready) : NEW_MACHINE;
        track->turns[k].weight = job->weight;
        track->waiting += job->weight * instant_since(job->ready, job->release);
    }
    return set_lengths(track, program, lineup.jobs, pool, err);
}

static void equip(const Track *track, const Program *program, Gear *gear, Pool *pool) {
    (void)program;
    gear->servers = servers_new(pool, track->servers);
}

static void after_all(const Track *track, const Pass *pass, Gear *gear) {
    Stage stage = stage_of(pass, gear, false);
    engine_draw(pass->engine, &gear->stand_in_streams, track->stand_ins, track->stand_in_count,
                pass->durations);
    if (track->servers == 1)
        pass->engine->walk_turns(&stage, track->turns, track->count);
    else
        pass->engine->walk_shared_turns(&stage, track->turns, track->count, gear->servers);
}

const Runner list_runner = {.lay_out = lay_out, .equip = equip, .after_all = after_all};

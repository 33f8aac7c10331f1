/* Schulz's randomized policy. The machines are identical, so the program's durations are its own.
 */
#include "policy/assignment.h"
#include "simulate/track.h"

static Status lay_out(Track *track, const Program *program, Pool *pool, Error *err) {
    AUTO(plans_free) Plans plans = {.greedy = program->plan};
    AUTO(pool_free) Pool scratch = {0};
    const Plan *plan;
    TRY(plans_get(&plans, track->policy, &plan, err));
    const Piece *pieces = plan->pieces->at;
    track->servers = plan->servers;
    track->count = plan->pieces->count;
    track->windows = POOL_NEW(pool, Window, track->count);
    bool *seen = POOL_NEW(&scratch, bool, plan->instance->jobs.count);
    TRY(pool_check(pool, err));
    TRY(pool_check(&scratch, err));
    for (size_t k = 0; k < track->count; k++) {
        uint64_t id = pieces[k].id;
        double gap = k ? instant_since(pieces[k].start, pieces[k - 1].start) : NEW_MACHINE;
        Window *window = &track->windows[k];
        *window = window_of(plan, &pieces[k], !seen[id], gap);
        window->from = fmax(window->from, 0);
        window->to = fmin(window->to, 1);
        window->row = program_draw(program, id)->row;
        window->slot = window->row;
        seen[id] = true;
    }
    return ALP_OK;
}

static void equip(const Track *track, const Program *program, Gear *gear, Pool *pool) {
    gear->alphas = rows_new(pool, program->rows);
    gear->servers = servers_new(pool, track->servers);
}

/* Its windows come in another order than the program's, so it keeps the uniform numbers. */
static void after_chunk(const Track *track, const Pass *pass, size_t index, Gear *gear) {
    (void)track;
    const Chunk *chunk = &pass->program->chunks.at[index];
    for (size_t d = chunk->first_draw; d < chunk[1].first_draw; d++) {
        const Draw *draw = &pass->program->draws[d];
        gear->alphas[draw->row] = pass->uniforms[draw->slot];
    }
}

static void after_all(const Track *track, const Pass *pass, Gear *gear) {
    Stage stage = stage_of(pass, gear, false);
    pass->engine->walk_lottery(&stage, track->windows, track->count, gear->servers);
}

const Runner lottery_runner = {true, lay_out, equip, after_chunk, after_all};

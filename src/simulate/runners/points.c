/* SOS(alpha). Its jobs take their turns in the order of the program, a chunk at a time. */
#include "simulate/track.h"

static Status lay_out(Track *track, const Program *program, Pool *pool, Error *err) {
    const Plan *plan = program->plan;
    AUTO(pool_free) Pool scratch = {0};
    bool *started = POOL_NEW(&scratch, bool, plan->instance->jobs.count);
    track->turns = POOL_NEW(pool, Turn, plan->instance->jobs.count);
    track->first_turn = POOL_NEW(pool, size_t, program->chunks.count);
    TRY(pool_check(&scratch, err));
    TRY(pool_check(pool, err));
    size_t chunk = 0;
    size_t index = 0;
    double alpha = track->policy->alpha;
    for (size_t i = 0; i < plan->machines; i++) {
        size_t machine_start = track->count;
        Instant previous = {0};
        for (size_t k = 0; k < plan->pieces[i].count; k++, index++) {
            const Piece *piece = &plan->pieces[i].at[k];
            const Window *window = &program->windows[index];
            if (index == program->chunks.at[chunk].first_window)
                track->first_turn[chunk++] = track->count;
            if (started[piece->id] || !piece_reaches(piece, window->mean, alpha))
                continue;
            started[piece->id] = true;
            double offset = alpha_offset(piece->left, window->mean, alpha);
            Instant point = instant_plus(piece->start, offset);
            double gap =
                track->count > machine_start ? instant_since(point, previous) : NEW_MACHINE;
            track->turns[track->count++] = (Turn){gap, window->weight, {1, window->row}};
            track->waiting += window->weight * (window->age + offset);
            previous = point;
        }
    }
    track->first_turn[chunk] = track->count;
    return ALP_OK;
}

static void after_chunk(const Track *track, const Pass *pass, size_t chunk, Gear *gear) {
    Stage stage = stage_of(pass, gear, chunk > 0);
    const size_t *first = &track->first_turn[chunk];
    pass->engine->walk_turns(&stage, track->turns + first[0], first[1] - first[0]);
}

const Runner points_runner = {.lay_out = lay_out, .after_chunk = after_chunk};

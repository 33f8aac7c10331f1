/* RSOS(f). It walks the program's own windows, a chunk at a time. */
#include "simulate/track.h"

static Status lay_out(Track *track, const Program *program, Pool *pool, Error *err) {
    for (const Window *w = program->windows; w < program->windows + program_windows(program); w++)
        if (w->whole)
            track->waiting += w->weight * w->age;
    bool uniform = track->policy->density.count == 1;
    return uniform ? ALP_OK : quantile_init(&track->quantile, track->policy, pool, err);
}

static void equip(const Track *track, const Program *program, Gear *gear, Pool *pool) {
    if (track->quantile.density)
        gear->alphas = rows_new(pool, program->slots);
}

static void after_chunk(const Track *track, const Pass *pass, size_t index, Gear *gear) {
    const Program *program = pass->program;
    const Chunk *chunk = &program->chunks.at[index];
    Stage stage = stage_of(pass, gear, index > 0);
    if (track->quantile.density)
        quantile_apply(&track->quantile, pass->engine, program->draws + chunk->first_draw,
                       chunk[1].first_draw - chunk->first_draw, pass->uniforms, gear->alphas);
    else
        stage.alphas = pass->uniforms;
    pass->engine->walk_windows(&stage, program->windows + chunk->first_window,
                               chunk[1].first_window - chunk->first_window);
}

const Runner drawn_runner = {
    .needs_uniforms = true, .lay_out = lay_out, .equip = equip, .after_chunk = after_chunk};

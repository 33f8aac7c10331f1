/* RSOS(f) after greedy assignment. It walks the program's own ranges, a chunk at a time. */
#include "simulate/runner.h"

static bool accepts(const Policy *policy) {
    return policy->rule->form == FORM_ALPHA_POINTS && policy_draws_alpha(policy) &&
           policy_assigns_greedily(policy);
}

static Status lay_out(Layout *layout, const Program *program, Pool *pool, Error *err) {
    for (const AlphaRange *w = program->ranges; w < program->ranges + program_ranges(program); w++)
        if (w->whole)
            layout->waiting += w->weight * w->age;
    bool uniform = layout->policy->density.count == 1;
    return uniform ? ALP_OK : quantile_init(&layout->quantile, layout->policy, pool, err);
}

static Status equip(const Layout *layout, const Program *program, Workspace *workspace, Pool *pool,
                    Error *err) {
    if (layout->quantile.density)
        workspace->alphas = rows_new(pool, program->slots);
    return pool_check(pool, err);
}

static void after_chunk(const Layout *layout, const Pass *pass, size_t index,
                        Workspace *workspace) {
    const Program *program = pass->program;
    const Chunk *chunk = &program->chunks.at[index];
    WalkData data = walk_data_of(pass, workspace, index > 0);
    if (layout->quantile.density)
        quantile_apply(&layout->quantile, pass->engine, program->draws + chunk->first_draw,
                       chunk[1].first_draw - chunk->first_draw, pass->uniforms, workspace->alphas);
    else
        data.alphas = pass->uniforms;
    pass->engine->walk_ranges(&data, program->ranges + chunk->first_range,
                              chunk[1].first_range - chunk->first_range);
}

const Runner drawn_runner = {
    .accepts = accepts, .lay_out = lay_out, .equip = equip, .after_chunk = after_chunk};

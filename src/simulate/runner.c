#include "simulate/runner.h"

const Runner *runner_for(const Policy *policy) {
    static const Runner *const accelerators[] = {&points_runner, &drawn_runner, &lottery_runner,
                                                 &list_runner, &queue_runner};
    for (size_t k = 0; k < COUNT_OF(accelerators); k++)
        if (accelerators[k]->accepts(policy))
            return accelerators[k];
    return &scalar_runner;
}

Status layout_init(Layout *layout, const Runner *runner, const Program *program,
                   const Policy *policy, const Progress *progress, Pool *pool, Error *err) {
    *layout = (Layout){.policy = policy, .runner = runner};
    TRY(plan_beside(program->plan, policy, progress, &layout->own_plan, &layout->plan, err));
    return runner->lay_out(layout, program, pool, err);
}

void layout_free(Layout *layout) {
    plan_free(&layout->own_plan);
}

void keep_uniforms(const Layout *layout, const Pass *pass, size_t chunk, Workspace *workspace) {
    if (!policy_is_random(layout->policy))
        return;
    const Chunk *at = &pass->program->chunks.at[chunk];
    for (size_t d = at->first_draw; d < at[1].first_draw; d++) {
        const Draw *draw = &pass->program->draws[d];
        workspace->alphas[draw->row] = pass->uniforms[draw->slot];
    }
}

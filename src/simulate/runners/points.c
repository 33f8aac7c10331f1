/* SOS(alpha) after greedy assignment. Its jobs take their turns in the order of the program, a
 * chunk at a time. */
#include "simulate/runner.h"

static bool accepts(const Policy *policy) {
    return policy->rule->form == FORM_ALPHA_POINTS && !policy_is_random(policy) &&
           policy_assigns_greedily(policy);
}

static Status lay_out(Layout *layout, const Program *program, Pool *pool, Error *err) {
    const Plan *plan = program->plan;
    AUTO(pool_free) Pool scratch = {0};
    bool *started = POOL_NEW(&scratch, bool, plan->instance->jobs.count);
    layout->turns = POOL_NEW(pool, Turn, plan->instance->jobs.count);
    layout->first_turn = POOL_NEW(pool, size_t, program->chunks.count);
    TRY(pool_check(&scratch, err));
    TRY(pool_check(pool, err));
    size_t chunk = 0;
    size_t index = 0;
    double alpha = policy_alpha(layout->policy, plan->machines);
    for (size_t i = 0; i < plan->machines; i++) {
        size_t machine_start = layout->count;
        Instant previous = {0};
        for (size_t k = 0; k < plan->pieces[i].count; k++, index++) {
            const Piece *piece = &plan->pieces[i].at[k];
            const AlphaRange *range = &program->ranges[index];
            if (index == program->chunks.at[chunk].first_range)
                layout->first_turn[chunk++] = layout->count;
            if (started[piece->id] || !piece_reaches(piece, range->mean, alpha))
                continue;
            started[piece->id] = true;
            double offset = alpha_offset(piece->left, range->mean, alpha);
            Instant point = instant_plus(piece->start, offset);
            double gap =
                layout->count > machine_start ? instant_since(point, previous) : NEW_MACHINE;
            layout->turns[layout->count++] = (Turn){gap, range->weight, {1, range->row}};
            layout->waiting += range->weight * (range->age + offset);
            previous = point;
        }
    }
    layout->first_turn[chunk] = layout->count;
    return ALP_OK;
}

static void after_chunk(const Layout *layout, const Pass *pass, size_t chunk,
                        Workspace *workspace) {
    WalkData data = walk_data_of(pass, workspace, chunk > 0);
    const size_t *first = &layout->first_turn[chunk];
    pass->engine->walk_turns(&data, layout->turns + first[0], first[1] - first[0]);
}

const Runner points_runner = {.accepts = accepts, .lay_out = lay_out, .after_chunk = after_chunk};

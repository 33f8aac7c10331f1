#include "simulate/control.h"

#include "simulate/runner.h"

enum { PILOT_RUNS = 32 };

Status control_factors(const Program *program, double *factors, Error *err) {
    /* dsos stands in for all policies, so that no policy's result depends on the others. */
    Policy dsos;
    TRY(policy_init(POLICY_DSOS, NULL, &dsos, err));
    size_t jobs = program->plan->instance->jobs.count;
    AUTO(pool_free) Pool pool = {0};
    AUTO(layout_free) Layout layout = {0};
    size_t *draw_in_row = POOL_NEW(&pool, size_t, program->rows);
    size_t *draw = POOL_NEW(&pool, size_t, jobs);
    bool *after_idle = POOL_NEW(&pool, bool, jobs);
    TRY(pool_check(&pool, err));
    TRY(layout_init(&layout, &points_runner, program, &dsos, NULL, &pool, err));
    for (size_t c = 0; c + 1 < program->chunks.count; c++) {
        for (size_t d = program->chunks.at[c].first_draw; d < program->chunks.at[c + 1].first_draw;
             d++)
            draw_in_row[program->draws[d].row] = d;
        for (size_t k = layout.first_turn[c]; k < layout.first_turn[c + 1]; k++)
            draw[k] = draw_in_row[layout.turns[k].length.row];
    }

    Random random = random_stream(0, STREAM_DURATION, UINT64_MAX);
    for (int run = 0; run < PILOT_RUNS; run++) {
        double free = 0;
        double delayed = 0;
        for (size_t k = 0; k < jobs; k++) {
            after_idle[k] = free < layout.turns[k].gap;
            free = fmax(0, free - layout.turns[k].gap) +
                   shape_draw(program->draws[draw[k]].shape, program->draws[draw[k]].mean, &random);
        }
        for (size_t k = jobs; k--;) {
            delayed += layout.turns[k].weight;
            for (size_t copy = 0; copy < program->copies; copy++)
                factors[draw[k] + copy] += delayed / PILOT_RUNS;
            if (after_idle[k])
                delayed = 0;
        }
    }
    return ALP_OK;
}

#include "simulate/worker.h"

#include <string.h>

/* Rows drawn in a block: enough to pay for seeding it, and few enough to share out evenly. */
enum { BLOCK_ROWS = 16384 };

uint64_t block_runs(const Program *program) {
    return (1 + BLOCK_ROWS / program_draws(program)) * program->copies * LANES;
}

static Row *new_rows(Pool *pool, size_t count) {
    return pool_alloc_aligned(pool, count, sizeof(Row));
}

Status worker_init(Worker *worker, const Setup *setup, Pool *pool, Error *err) {
    const Program *program = setup->program;
    size_t jobs = program->plan->instance->jobs.count;
    worker->setup = setup;
    worker->durations = new_rows(pool, program->rows);
    for (size_t v = 0; v <= setup->policies; v++)
        worker->walks[v] = pool_alloc_aligned(pool, program->copies, sizeof(Walk));
    for (size_t p = 0; p < setup->policies; p++) {
        const MachineRule *rule = setup->tracks[p].policy->rule;
        if (rule == &drawn_points_rule && !worker->uniforms)
            worker->uniforms = new_rows(pool, program->rows);
        if (rule == &drawn_points_rule)
            worker->alphas[p] = setup->tracks[p].quantile.density ? new_rows(pool, program->rows)
                                                                  : worker->uniforms;
        if ((rule == &priority_rule || rule == &arrival_order_rule) && !worker->history)
            worker->history = new_rows(pool, program_draws(program));
        if (rule == &priority_rule)
            worker->wsept = (WseptScratch){rank_set_new(pool, jobs),
                                           pool_alloc_aligned(pool, jobs, sizeof(double))};
    }
    return pool_check(pool, err);
}

static void draw_chunk(Worker *worker, size_t first, size_t count) {
    const Engine *engine = worker->setup->engine;
    const Draw *draws = worker->setup->program->draws + first;
    for (size_t start = 0, end; start < count; start = end) {
        Family family = draws[start].shape->family;
        end = family == draws[count - 1].shape->family ? count : start + 1;
        while (end < count && draws[end].shape->family == family)
            end++;
        engine->draw_durations(&worker->duration_streams, draws + start, end - start,
                               worker->durations);
    }
    if (worker->uniforms)
        engine->draw_uniforms(&worker->alpha_streams, draws, count, worker->uniforms);
    for (size_t i = 0; worker->history && i < count; i++)
        worker->history[first + i] = worker->durations[draws[i].row];
}

static void run_chunk(Worker *worker, size_t c) {
    const Setup *setup = worker->setup;
    const Program *program = setup->program;
    const Chunk *chunk = &program->chunks.at[c];
    const Draw *draws = program->draws + chunk->first_draw;
    size_t count = chunk[1].first_draw - chunk->first_draw;
    draw_chunk(worker, chunk->first_draw, count);
    Stage stage = {program->copies, c > 0, worker->durations, NULL, worker->walks[setup->policies]};
    if (setup->factors)
        setup->engine->add_control(&stage, draws, setup->factors + chunk->first_draw, count);
    for (size_t p = 0; p < setup->policies; p++) {
        const Track *track = &setup->tracks[p];
        stage.alphas = worker->alphas[p];
        stage.walks = worker->walks[p];
        if (track->policy->rule == &alpha_points_rule) {
            setup->engine->walk_turns(&stage, track->turns + track->first_turn[c],
                                      track->first_turn[c + 1] - track->first_turn[c]);
        } else if (track->policy->rule == &drawn_points_rule) {
            if (track->quantile.density)
                quantile_apply(&track->quantile, setup->engine, draws, count, worker->uniforms,
                               worker->alphas[p]);
            setup->engine->walk_windows(&stage, program->windows + chunk->first_window,
                                        chunk[1].first_window - chunk->first_window);
        }
    }
}

/* Leaves each variable's value in the walks' flows, for at least the first `runs` runs. */
static void run_pass(Worker *worker, size_t runs) {
    const Setup *setup = worker->setup;
    const Program *program = setup->program;
    for (size_t c = 0; c + 1 < program->chunks.count; c++)
        run_chunk(worker, c);
    for (size_t p = 0; worker->history && p < setup->policies; p++) {
        const Track *track = &setup->tracks[p];
        Stage stage = {program->copies, false, worker->history, NULL, worker->walks[p]};
        if (track->policy->rule == &arrival_order_rule)
            setup->engine->walk_turns(&stage, track->turns, program->plan->instance->jobs.count);
        for (size_t run = 0; track->policy->rule == &priority_rule && run < runs; run++)
            worker->walks[p][run / LANES].flow.lane[run % LANES] = wsept_flow(
                &track->wsept, worker->history + run / LANES, run % LANES, &worker->wsept);
    }
}

static void seed_block(Worker *worker, uint64_t block) {
    streams_seed(&worker->duration_streams, worker->setup->seed, STREAM_BLOCK_DURATION, block);
    if (worker->uniforms)
        streams_seed(&worker->alpha_streams, worker->setup->seed, STREAM_BLOCK_ALPHA, block);
}

void worker_first_run(Worker *worker, Tally *tally) {
    seed_block(worker, 0);
    run_pass(worker, 1);
    for (size_t v = 0; v < tally_variables(tally); v++)
        tally->shift[v] = worker->walks[v]->flow.lane[0];
}

static void add_lanes(ExactSum *sum, const Row *row) {
    double total = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        total += row->lane[lane];
    exact_sum_add(sum, total);
}

void worker_run_block(Worker *worker, uint64_t block, uint64_t runs, Tally *tally) {
    const Engine *engine = worker->setup->engine;
    size_t copies = worker->setup->program->copies, variables = tally_variables(tally);
    Row *products = worker->sums + variables;
    memset(worker->sums, 0, (variables + tally_pairs(tally)) * sizeof(Row));
    seed_block(worker, block);
    for (uint64_t done = 0; done < runs; done += copies * LANES) {
        size_t used = runs - done < copies * LANES ? (size_t)(runs - done) : copies * LANES;
        run_pass(worker, used);
        for (size_t a = 0; a < variables; a++) {
            /* A lane that is not wanted gets the shift, and so adds nothing. */
            for (size_t run = used; run < copies * LANES; run++)
                worker->walks[a][run / LANES].flow.lane[run % LANES] = tally->shift[a];
            engine->centre(worker->walks[a], copies, tally->shift[a], 1 / tally->unit,
                           &worker->sums[a]);
            for (size_t b = 0; b <= a; b++)
                engine->add_products(worker->walks[a], worker->walks[b], copies,
                                     &products[tally_pair(a, b)]);
        }
    }
    for (size_t v = 0; v < variables; v++)
        add_lanes(&tally->sum[v], &worker->sums[v]);
    for (size_t p = 0; p < tally_pairs(tally); p++)
        add_lanes(&tally->product[p], &products[p]);
    tally->runs += runs;
}

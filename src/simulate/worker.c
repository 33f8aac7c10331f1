#include "simulate/worker.h"

#include <string.h>

/* Rows drawn in a block: enough to pay for seeding it, and few enough to share out evenly. */
enum { BLOCK_ROWS = 16384 };

uint64_t block_runs(const Program *program) {
    return (1 + BLOCK_ROWS / program_draws(program)) * program->copies * LANES;
}

Status worker_init(Worker *worker, const Setup *setup, Pool *pool, Error *err) {
    const Program *program = setup->program;
    worker->setup = setup;
    worker->pass = (Pass){.engine = setup->engine, .program = program, .seed = setup->seed};
    worker->workspace = pool_alloc_aligned(pool, setup->policies, sizeof(Workspace));
    TRY(pool_check(pool, err));
    for (size_t v = 0; v <= setup->policies; v++)
        worker->walks[v] = pool_alloc_aligned(pool, program->copies, sizeof(Walk));
    TRY(pool_check(pool, err));
    size_t extra_rows = 0;
    for (size_t p = 0; p < setup->policies; p++) {
        const Layout *layout = &setup->layouts[p];
        worker->workspace[p].walks = worker->walks[p];
        if (layout->runner->equip)
            TRY(layout->runner->equip(layout, program, &worker->workspace[p], pool, err));
        if (policy_is_random(layout->policy) && !worker->pass.uniforms)
            worker->pass.uniforms = rows_new(pool, program->slots);
        if (layout->extra_rows > extra_rows)
            extra_rows = layout->extra_rows;
    }
    worker->pass.durations = rows_new(pool, program->rows + extra_rows);
    return pool_check(pool, err);
}

void worker_free(Worker *worker) {
    for (size_t p = 0; worker->workspace && p < worker->setup->policies; p++)
        player_free(&worker->workspace[p].player);
}

static void draw_chunk(Worker *worker, size_t index) {
    const Setup *setup = worker->setup;
    const Pass *pass = &worker->pass;
    const Chunk *chunk = &setup->program->chunks.at[index];
    const Draw *draws = setup->program->draws + chunk->first_draw;
    size_t count = chunk[1].first_draw - chunk->first_draw;
    engine_draw(setup->engine, &worker->duration_streams, draws, count, pass->durations);
    if (pass->uniforms)
        setup->engine->draw_uniforms(&worker->alpha_streams, draws, count, pass->uniforms);
    if (setup->factors) {
        WalkData data = {setup->program->copies, index > 0, pass->durations, NULL,
                         worker->walks[setup->policies]};
        setup->engine->add_control(&data, draws, setup->factors + chunk->first_draw, count);
    }
}

/* Leaves each variable's value in the walks' flows. */
static Status run_pass(Worker *worker, uint64_t first_run, size_t runs, Error *err) {
    worker->pass.first_run = first_run;
    worker->pass.runs = runs;
    const Setup *setup = worker->setup;
    const Layout *layouts = setup->layouts;
    for (size_t chunk = 0; chunk + 1 < setup->program->chunks.count; chunk++) {
        draw_chunk(worker, chunk);
        for (size_t p = 0; p < setup->policies; p++)
            if (layouts[p].runner->after_chunk)
                layouts[p].runner->after_chunk(&layouts[p], &worker->pass, chunk,
                                               &worker->workspace[p]);
    }
    for (size_t p = 0; p < setup->policies; p++)
        if (layouts[p].runner->after_all)
            TRY(layouts[p].runner->after_all(&layouts[p], &worker->pass, &worker->workspace[p],
                                             err));
    return ALP_OK;
}

static void seed_block(Worker *worker, uint64_t block) {
    const Setup *setup = worker->setup;
    streams_seed(&worker->duration_streams, setup->seed, STREAM_BLOCK_DURATION, block);
    if (worker->pass.uniforms)
        streams_seed(&worker->alpha_streams, setup->seed, STREAM_BLOCK_ALPHA, block);
    for (size_t p = 0; p < setup->policies; p++)
        if (setup->layouts[p].stand_in_count)
            streams_seed(&worker->workspace[p].stand_in_streams, setup->seed, STREAM_BLOCK_STAND_IN,
                         block);
}

Status worker_first_run(Worker *worker, Tally *tally, Error *err) {
    seed_block(worker, 0);
    TRY(run_pass(worker, 0, 1, err));
    for (size_t v = 0; v < tally_variables(tally); v++)
        tally->shift[v] = worker->walks[v]->flow.lane[0];
    return ALP_OK;
}

static void add_lanes(ExactSum *sum, const Row *row) {
    double total = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        total += row->lane[lane];
    exact_sum_add(sum, total);
}

static void keep_costs(const Worker *worker) {
    const Setup *setup = worker->setup;
    for (size_t p = 0; p < setup->policies; p++) {
        double *costs = setup->costs + p * setup->runs + worker->pass.first_run;
        for (size_t run = 0; run < worker->pass.runs; run++) {
            double flow =
                setup->layouts[p].waiting + worker->walks[p][run / LANES].flow.lane[run % LANES];
            costs[run] = setup->program->plan->release_cost + flow;
        }
    }
}

Status worker_run_block(Worker *worker, uint64_t block, uint64_t runs, Tally *tally, Error *err) {
    uint64_t first_run = block * block_runs(worker->setup->program);
    const Engine *engine = worker->setup->engine;
    size_t copies = worker->setup->program->copies;
    size_t variables = tally_variables(tally);
    Row *products = worker->sums + variables;
    memset(worker->sums, 0, (variables + tally_pairs(tally)) * sizeof(Row));
    seed_block(worker, block);
    for (uint64_t done = 0; done < runs; done += copies * LANES) {
        size_t used = runs - done < copies * LANES ? (size_t)(runs - done) : copies * LANES;
        TRY(run_pass(worker, first_run + done, used, err));
        if (worker->setup->costs)
            keep_costs(worker);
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
    return ALP_OK;
}

#include "simulate/simulate.h"

#include "base/threads.h"
#include "model/workload.h"
#include "simulate/control.h"
#include "simulate/stopping.h"
#include "simulate/worker.h"

#include <stdatomic.h>
#include <string.h>

/* Runs times jobs that are spent unasked on meeting rare outcomes: seconds, for one policy. */
static const double HAZARD_WORK = 1e9;
/* These decide where a precision stops, and so what a seed gives: do not change them. */
static const double FEWEST_RUNS = 256;
static const double FIRST_LOOK_RUNS = 1000; /* for fixed durations */
static const double FIRST_LOOK_WORK = 5e7;  /* runs times jobs */
static const double MOST_GROWTH =
    64; /* in one round, since an early variance can be far too high */

/* The runs from block `first` up to run `end`, handed out a block at a time. */
typedef struct {
    const Settings *settings;
    uint64_t block_runs, first, end;
    atomic_uint_fast64_t taken;
    atomic_bool failed; /* once a thread has failed, the others take no more blocks */
} Round;

typedef struct {
    Worker worker;
    Tally tally;
    Round *round;
    bool reports;
    Status status;
    Error error;
} Thread;

static Status run_blocks(Thread *thread, Error *err) {
    Round *round = thread->round;
    const Settings *settings = round->settings;
    uint64_t stride = settings->shards ? settings->shards : 1;
    while (!atomic_load(&round->failed)) {
        uint64_t block =
            round->first + settings->shard + atomic_fetch_add(&round->taken, 1) * stride;
        uint64_t start = block * round->block_runs;
        if (start >= round->end)
            break;
        uint64_t left = round->end - start;
        uint64_t runs = left < round->block_runs ? left : round->block_runs;
        TRY(worker_run_block(&thread->worker, block, runs, &thread->tally, err));
        if (thread->reports)
            TRY(progress_report(settings->progress, "simulating",
                                (double)start / (double)round->end, err));
    }
    return ALP_OK;
}

static void *work(void *context) {
    Thread *thread = context;
    thread->status = run_blocks(thread, &thread->error);
    if (thread->status != ALP_OK)
        atomic_store(&thread->round->failed, true);
    return NULL;
}

static Status run_round(Thread *threads, unsigned count, Round *round, Tally *tally, Error *err) {
    for (unsigned t = 0; t < count; t++)
        threads[t].round = round;
    run_together(work, threads, sizeof *threads, count);
    for (unsigned t = 0; t < count; t++)
        if (threads[t].status != ALP_OK)
            return FAIL(err, threads[t].status, "%s", threads[t].error.message);
    *tally = threads[0].tally;
    for (unsigned t = 1; t < count; t++)
        tally_merge(tally, &threads[t].tally);
    return ALP_OK;
}

/* A first look must be long enough to have met the rare durations, or it would stop at once. */
static double first_look(const Instance *instance) {
    double wanted = FIRST_LOOK_RUNS * (1 + workload_cv2(instance));
    double affordable = FIRST_LOOK_WORK / (double)instance->jobs.count;
    return fmax(FEWEST_RUNS, fmin(wanted, affordable));
}

/* The runs at which every policy should have its precision; the present ones if all have. */
static double runs_needed(const Tally *tally, const Setup *setup, const Settings *settings) {
    const Plan *plan = setup->program->plan;
    double most = HAZARD_WORK / (double)plan->instance->jobs.count;
    double runs = (double)tally->runs;
    for (size_t p = 0; p + settings->guests < tally->policies; p++) {
        double cost = plan->release_cost + setup->layouts[p].waiting + tally_flow(tally, p).mean;
        double wanted = settings->precision * cost;
        runs = fmax(runs, runs_for_width(tally, p, wanted));
        if (settings->hazards)
            runs = fmax(runs, runs_for_hazards(tally, p, &settings->hazards[p], wanted, most));
    }
    return runs;
}

static Status run_to_precision(Thread *threads, unsigned count, const Settings *settings,
                               Tally *tally, Error *err) {
    const Setup *setup = threads->worker.setup;
    uint64_t size = block_runs(setup->program);
    for (double runs = first_look(setup->program->plan->instance); runs > (double)tally->runs;) {
        Round round = {
            settings, size, tally->runs / size, size * (uint64_t)ceil(runs / (double)size),
            0,        false};
        TRY(run_round(threads, count, &round, tally, err));
        double needed = runs_needed(tally, setup, settings);
        if (needed > (double)MAX_RUNS)
            return TOO_LARGE(err,
                             "a precision of %g would take about %.1e runs, and the limit is %.0e",
                             settings->precision, needed, (double)MAX_RUNS);
        runs = fmin(needed, MOST_GROWTH * (double)tally->runs);
    }
    return ALP_OK;
}

static unsigned thread_count(const Settings *settings, const Setup *setup) {
    for (size_t p = 0; p < setup->policies; p++)
        if (setup->layouts[p].policy->traits & TRAIT_ONE_THREAD)
            return 1;
    unsigned count = settings->threads ? settings->threads : processor_count();
    uint64_t blocks = (settings->runs - 1) / block_runs(setup->program) + 1;
    return settings->precision > 0 || count < blocks ? count : (unsigned)blocks;
}

static Status check_settings(const Settings *settings, Error *err) {
    if (settings->precision > 0 && settings->shards)
        return INVALID(err, "shards need a fixed number of runs, not a precision");
    if (settings->costs && (settings->precision > 0 || settings->shards))
        return INVALID(err, "the cost of each run needs a fixed number of runs, and no shards");
    if (settings->precision <= 0 && (settings->runs < 1 || settings->runs > MAX_RUNS))
        return INVALID(err, "the number of runs must be from 1 to %.0e", (double)MAX_RUNS);
    return settings->threads <= MAX_THREADS
               ? ALP_OK
               : TOO_LARGE(err, "the limit is %d threads", MAX_THREADS);
}

/* All that a simulation owns. */
typedef struct {
    Program program;
    Setup setup;
    Layout *layouts;
    Thread *threads;
    unsigned thread_count;
    Pool pool;
} Simulation;

static void simulation_free(Simulation *simulation) {
    for (unsigned t = 0; simulation->threads && t < simulation->thread_count; t++)
        worker_free(&simulation->threads[t].worker);
    for (size_t p = 0; simulation->layouts && p < simulation->setup.policies; p++)
        layout_free(&simulation->layouts[p]);
    program_free(&simulation->program);
    pool_free(&simulation->pool);
}

static Status lay_out(Simulation *simulation, const Plan *plan, const Policy *policies,
                      const Settings *settings, Error *err) {
    size_t count = simulation->setup.policies;
    const Runner *runners[MAX_POLICIES];
    bool keep_durations = false;
    for (size_t p = 0; p < count; p++) {
        runners[p] = settings->unaccelerated ? &scalar_runner : runner_for(&policies[p]);
        keep_durations |= runners[p]->after_all != NULL;
    }
    simulation->layouts = POOL_NEW(&simulation->pool, Layout, count);
    TRY(pool_check(&simulation->pool, err));
    simulation->setup.layouts = simulation->layouts;
    TRY(program_make(plan, keep_durations, &simulation->program, err));
    for (size_t p = 0; p < count; p++)
        TRY(layout_init(&simulation->layouts[p], runners[p], &simulation->program, &policies[p],
                        settings->progress, &simulation->pool, err));
    return ALP_OK;
}

static Status equip_threads(Simulation *simulation, const Settings *settings, Error *err) {
    Pool *pool = &simulation->pool;
    const Program *program = &simulation->program;
    simulation->thread_count = thread_count(settings, &simulation->setup);
    simulation->threads = pool_alloc_aligned(pool, simulation->thread_count, sizeof(Thread));
    double *factors = settings->control ? POOL_NEW(pool, double, program_draws(program)) : NULL;
    TRY(pool_check(pool, err));
    if (factors)
        TRY(control_factors(program, factors, err));
    simulation->setup.factors = factors;
    for (unsigned t = 0; t < simulation->thread_count; t++)
        TRY(worker_init(&simulation->threads[t].worker, &simulation->setup, pool, err));
    return ALP_OK;
}

Status simulate(const Plan *plan, const Policy *policies, size_t count, const Settings *settings,
                Tally *tally, Error *err) {
    TRY(check_settings(settings, err));
    if (count > MAX_POLICIES)
        return TOO_LARGE(err, "at most %d policies can be compared at once", MAX_POLICIES);
    AUTO(simulation_free) Simulation simulation = {0};
    simulation.setup = (Setup){.program = &simulation.program,
                               .policies = count,
                               .seed = settings->seed,
                               .costs = settings->costs,
                               .runs = settings->runs};
    TRY(engine_choose(settings->instruction_set, &simulation.setup.engine, err));
    TRY(lay_out(&simulation, plan, policies, settings, err));
    TRY(equip_threads(&simulation, settings, err));
    Thread *threads = simulation.threads;
    unsigned thread_total = simulation.thread_count;

    memset(tally, 0, sizeof *tally);
    tally->policies = count;
    tally->control = settings->control;
    /* A power of two near the flows, so that scaling by it is exact and no square overflows. */
    tally->unit = plan->surrogate_flow > 0 ? ldexp(1, ilogb(plan->surrogate_flow)) : 1;
    TRY(worker_first_run(&threads[0].worker, tally, err));
    for (unsigned t = 0; t < thread_total; t++)
        threads[t].tally = *tally;
    threads[0].reports = true;
    if (settings->precision > 0)
        TRY(run_to_precision(threads, thread_total, settings, tally, err));
    else
        TRY(run_round(
            threads, thread_total,
            &(Round){settings, block_runs(&simulation.program), 0, settings->runs, 0, false}, tally,
            err));

    for (size_t p = 0; p < count; p++) {
        tally->shift[p] += simulation.layouts[p].waiting;
        if (!isfinite(exact_sum_value(&tally->product[tally_pair(p, p)])))
            return TOO_LARGE(err,
                             "the variance of %s overflows: the times or weights span too many "
                             "orders of magnitude",
                             policies[p].name.text);
    }
    return ALP_OK;
}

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
        worker_run_block(&thread->worker, block, runs, &thread->tally);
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
        double cost = plan->release_cost + setup->tracks[p].waiting + tally_flow(tally, p).mean;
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

static unsigned thread_count(const Settings *settings, const Program *program) {
    unsigned count = settings->threads ? settings->threads : processor_count();
    uint64_t blocks = (settings->runs - 1) / block_runs(program) + 1;
    return settings->precision > 0 || count < blocks ? count : (unsigned)blocks;
}

static Status check_settings(const Settings *settings, Error *err) {
    if (settings->precision > 0 && settings->shards)
        return INVALID(err, "shards need a fixed number of runs, not a precision");
    if (settings->precision <= 0 && (settings->runs < 1 || settings->runs > MAX_RUNS))
        return INVALID(err, "the number of runs must be from 1 to %.0e", (double)MAX_RUNS);
    return settings->threads <= MAX_THREADS
               ? ALP_OK
               : TOO_LARGE(err, "the limit is %d threads", MAX_THREADS);
}

Status simulate(const Plan *plan, const Policy *policies, size_t count, const Settings *settings,
                Tally *tally, Error *err) {
    TRY(check_settings(settings, err));
    AUTO(program_free) Program program = {0};
    AUTO(pool_free) Pool pool = {0};
    Track tracks[MAX_POLICIES];
    Setup setup = {
        .program = &program, .tracks = tracks, .policies = count, .seed = settings->seed};
    TRY(engine_choose(settings->instruction_set, &setup.engine, err));
    TRY(program_make(plan, tracks_keep_durations(policies, count), &program, err));
    for (size_t p = 0; p < count; p++)
        TRY(track_init(&tracks[p], &program, &policies[p], &pool, err));
    unsigned thread_total = thread_count(settings, &program);
    Thread *threads = pool_alloc_aligned(&pool, thread_total, sizeof(Thread));
    double *factors = settings->control ? POOL_NEW(&pool, double, program_draws(&program)) : NULL;
    TRY(pool_check(&pool, err));
    if (factors)
        TRY(control_factors(&program, factors, err));
    setup.factors = factors;
    for (unsigned t = 0; t < thread_total; t++)
        TRY(worker_init(&threads[t].worker, &setup, &pool, err));

    memset(tally, 0, sizeof *tally);
    tally->policies = count;
    tally->control = settings->control;
    /* A power of two near the flows, so that scaling by it is exact and no square overflows. */
    tally->unit = plan->surrogate_flow > 0 ? ldexp(1, ilogb(plan->surrogate_flow)) : 1;
    worker_first_run(&threads[0].worker, tally);
    for (unsigned t = 0; t < thread_total; t++)
        threads[t].tally = *tally;
    threads[0].reports = true;
    if (settings->precision > 0)
        TRY(run_to_precision(threads, thread_total, settings, tally, err));
    else
        TRY(run_round(threads, thread_total,
                      &(Round){settings, block_runs(&program), 0, settings->runs, 0, false}, tally,
                      err));

    for (size_t p = 0; p < count; p++) {
        tally->shift[p] += tracks[p].waiting;
        if (!isfinite(exact_sum_value(&tally->product[tally_pair(p, p)])))
            return TOO_LARGE(err,
                             "the variance of %s overflows: the times or weights span too many "
                             "orders of magnitude",
                             policies[p].name.text);
    }
    return ALP_OK;
}

/* Many runs of several policies on the same random durations. */
#pragma once

#include "base/progress.h"
#include "policy/plan.h"
#include "simulate/hazards.h"

#define MAX_RUNS UINT64_C(1000000000000000)

typedef struct {
    uint64_t runs;
    double precision; /* if positive, run until every cost's relative half-width is at most this */
    size_t guests;    /* this many policies, the last ones, have no say in when to stop */
    const Hazards *hazards; /* by policy, or NULL: a precision runs on to meet them */
    uint64_t seed;
    unsigned threads;       /* 0 for every core */
    uint64_t shard, shards; /* run the blocks that leave `shard` over `shards`; 0 and 0 for all */
    bool control;
    const char *instruction_set; /* NULL for the fastest */
    bool unaccelerated;          /* every policy takes the scalar runner */
    /* If not NULL, receives each run's cost: `runs` of them for one policy after another. It needs
     * a fixed number of runs, and no shards. */
    double *costs;
    const Progress *progress;
} Settings;

/* The policies must be prepared. */
Status simulate(const Plan *plan, const Policy *policies, size_t count, const Settings *settings,
                Tally *tally, Error *err);

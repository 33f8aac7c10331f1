/* One thread's memory, and the running of one block. */
#pragma once

#include "simulate/tally.h"
#include "simulate/track.h"

/* What all threads share, and none changes. */
typedef struct {
    const Engine *engine;
    const Program *program;
    const Track *tracks;
    size_t policies;
    const double *factors; /* of the control variate, or NULL */
    uint64_t seed;
} Setup;

typedef struct {
    Streams duration_streams, alpha_streams;
    Row sums[MAX_VARIABLES + MAX_PAIRS];
    const Setup *setup;
    Pass pass;
    Gear *gear;                 /* by policy */
    Walk *walks[MAX_VARIABLES]; /* the policies', then the control variate's */
} Worker;

Status worker_init(Worker *worker, const Setup *setup, Pool *pool, Error *err);

/* A block is a number of runs that depends on the instance alone. It has its own streams. */
uint64_t block_runs(const Program *program);

/* Sets the tally's shifts to the values of the very first run. */
void worker_first_run(Worker *worker, Tally *tally);
/* Adds the first `runs` runs of a block. */
void worker_run_block(Worker *worker, uint64_t block, uint64_t runs, Tally *tally);

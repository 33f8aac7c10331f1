/* Several policies on every instance of a grid. What each instance gave is kept apart and summed up
 * in one fixed order, so the rows do not depend on how threads or shards shared the work. */
#pragma once

#include "policy/policy.h"
#include "sweep/grid.h"

enum { MAX_MEASURES = 2000000 };

/* Of one policy on one instance. */
typedef struct {
    double flow;
    double ratio;  /* cost / lower bound; 0 if there is no lower bound */
    double unseen; /* by all runs at this point. Only its first instance is examined for that. */
} Measure;

/* A trial is one instance at one point: trial = point * instances + instance. */
typedef struct {
    Grid grid;
    uint64_t runs; /* on each instance */
    bool lower_bound;
    size_t policies;
    Word name[MAX_POLICIES];
    uint64_t policy_hash;
    uint64_t shard, shards; /* it has done the trials that leave `shard` over `shards` */
    Measure *measures;      /* by trial, then by policy */
    Pool pool;
} Sweep;

/* Given all else, refuses a sweep that is past a limit, or makes room for its measures. */
Status sweep_prepare(Sweep *sweep, Error *err);
void sweep_free(Sweep *sweep);

static inline size_t sweep_trials(const Sweep *sweep) {
    return grid_points(&sweep->grid) * sweep->grid.instances;
}

static inline Measure *sweep_measures(const Sweep *sweep, size_t trial) {
    return sweep->measures + trial * sweep->policies;
}

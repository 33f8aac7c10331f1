/* The jobs waiting in a virtual schedule, in WSPT order, with the sums that cost(j -> i) needs.
 * A B+ tree: each operation takes O(log n), and touches few cache lines. */
#pragma once

#include "base/memory.h"
#include "policy/priority.h"

#include <float.h>

typedef struct {
    Priority priority;
    double work; /* what is left of its mean */
} Unfinished;

/* Nodes for any number of backlogs, cut from ever larger blocks of a pool and reused. */
typedef struct {
    Pool *pool;
    struct BacklogNode *block, *spare;
    size_t block_size, unused;
} NodeStore;

typedef struct {
    NodeStore *store;
    struct BacklogNode *root; /* NULL if no job waits */
} Backlog;

Status backlog_add(Backlog *backlog, Unfinished job, Error *err);
/* Removes the first job that is not before `priority`. There must be one. */
Unfinished backlog_take_from(Backlog *backlog, Priority priority);

static inline Unfinished backlog_take(Backlog *backlog) {
    return backlog_take_from(backlog, (Priority){.key = INT64_MAX});
}

/* The work before a place in the order. */
double backlog_work_before(const Backlog *backlog, Priority priority);

/* The unfinished weight that is left once `work` has been done from the front. A job's weight
 * counts by its unfinished share. */
double backlog_weight_after(const Backlog *backlog, double work);

/* Where a new job would stand. */
typedef struct {
    const struct BacklogNode *node; /* start it at the root */
    double ratio;
    double work_ahead, weight_behind; /* added to; a job's weight counts by its unfinished share */
    double work_open;                 /* of the jobs under `node`, which neither sum has yet */
} Probe;

/* A probe prices a place and decides no order, so it needs no key: a job of the same ratio costs
 * the same ahead of the new one and behind it. Ratios that differ only by the rounding of their
 * inputs and their division count as ahead, where the cost takes one rounding less. */
static inline double probe_least_ahead(const Probe *probe) {
    return probe->ratio * (1 - 4 * DBL_EPSILON);
}

/* Both need a probe with a node. It goes down one level, and has no node after the last. */
void backlog_descend(Probe *probe);
void backlog_prefetch(const Probe *probe);

static inline void probe_finish(Probe *probe) {
    while (probe->node)
        backlog_descend(probe);
}

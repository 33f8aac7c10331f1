/* The jobs waiting in a virtual schedule, in WSPT order, with the sums that cost(j -> i) needs.
 * A B+ tree: each operation takes O(log n), and touches few cache lines. */
#pragma once

#include "base/memory.h"
#include "policy/priority.h"

typedef struct {
    Priority priority;
    double work; /* what is left of its mean */
} Waiting;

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

Status backlog_add(Backlog *backlog, Waiting job, Error *err);
/* Removes the first job. There must be one. */
Waiting backlog_take(Backlog *backlog);

/* The work before a place in the order. */
double backlog_work_before(const Backlog *backlog, Priority priority);

/* Where a new job would stand. */
typedef struct {
    const struct BacklogNode *node; /* start it at the root */
    double ratio;
    double work_ahead, weight_behind; /* added to; a job's weight counts by its unfinished share */
    double work_open;                 /* of the jobs under `node`, which neither sum has yet */
} Probe;

/* Both need a probe with a node. It goes down one level, and has no node after the last. */
void backlog_descend(Probe *probe);
void backlog_prefetch(const Probe *probe);

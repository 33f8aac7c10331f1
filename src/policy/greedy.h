/* Greedy assignment: each job goes to the machine on which it adds least to the surrogate. */
#pragma once

#include "base/exact_sum.h"
#include "model/instance.h"
#include "policy/virtual_schedule.h"

/* Costs this close, relatively, are equal, and the first machine wins. A cost is a sum of positive
 * terms down a tree of at most 8 levels with 16 entries each, so it is off by under 150 roundings,
 * or 2e-14. */
#define COST_TOLERANCE 1e-13

/* It points into itself, so it must not be moved. */
typedef struct {
    size_t count;
    VirtualSchedule *machines;
    NodeStore nodes;
    Option *options; /* the caller puts the next job's options here, by ascending machine */
    double *costs;   /* of the last job, for each of its options */
    bool every_cost; /* unless it is set, a cost that is clearly not the least may be too low */
    PieceSink sink;
    uint64_t arrivals;
    ExactSum flow; /* the surrogate so far, less the sum of w r */
    Pool pool;
} Greedy;

typedef struct {
    Option option;
    Priority priority;
    double cost; /* cost(j -> i) of Lemma 5, less w r */
} Choice;

Status greedy_init(Greedy *greedy, size_t machines, PieceSink sink, Error *err);
void greedy_free(Greedy *greedy);

/* Copies a job's options into greedy->options, and returns how many there are. */
size_t greedy_offer(Greedy *greedy, const Instance *instance, size_t job);
/* Assigns the next job to one of the first `options`. Releases must not decrease. */
Status greedy_assign(Greedy *greedy, Instant release, double weight, size_t options, Choice *choice,
                     Error *err);
/* Runs every virtual schedule to its end. */
Status greedy_finish(Greedy *greedy, Error *err);

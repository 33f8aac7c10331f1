/* The intervals of the policy skutella, and the costs in its LP, which skutella.h states. */
#pragma once

#include "model/instance.h"

typedef struct {
    const Instance *instance;
    size_t count;
    double *edge;      /* interval l is from edge[l] to edge[l + 1] */
    uint32_t *opening; /* by id: the first interval that ends after the job's release */
    double *fastest;   /* by id: the job's least mean */
    Pool pool;
} Intervals;

/* What a variable of the LP stands for: a job on a machine in an interval. */
typedef struct {
    double mean;
    uint32_t id, machine, interval;
} Berth;

/* The instance must outlive the result. */
Status intervals_make(const Instance *instance, Intervals *intervals, Error *err);
void intervals_free(Intervals *intervals);

/* The earliest berth of a job on the machine of one of its options. */
Berth intervals_first_berth(const Intervals *intervals, size_t id, size_t option);

/* The LP's value if every job had its first interval on its fastest machine. */
double intervals_base_cost(const Intervals *intervals);

static inline double intervals_length(const Intervals *intervals, size_t l) {
    return intervals->edge[l + 1] - intervals->edge[l];
}

/* The LP's bound on the expected start of a job that draws interval l. */
static inline double intervals_start_bound(const Intervals *intervals, size_t l) {
    return (intervals->edge[l] + 3 * intervals->edge[l + 1]) / 2;
}

/* How much later than in its best berth the LP takes the job to end. Working with this difference
 * keeps the means from being rounded away beside a release that is a Unix time. */
static inline double intervals_delay(const Intervals *intervals, Berth berth) {
    double wait = intervals_start_bound(intervals, berth.interval) -
                  intervals_start_bound(intervals, intervals->opening[berth.id]);
    return wait + (berth.mean - intervals->fastest[berth.id]);
}

/* The berth's cost in the LP, beyond the job's part of the base cost. */
static inline double intervals_extra_cost(const Intervals *intervals, Berth berth) {
    const Instance *instance = intervals->instance;
    return instance->jobs.at[instance->arrival[berth.id]].weight *
           intervals_delay(intervals, berth);
}

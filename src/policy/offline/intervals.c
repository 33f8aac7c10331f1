#include "policy/offline/intervals.h"

#include "model/workload.h"
#include "policy/offline/skutella.h"

#include <math.h>

/* Each edge is this share later than the one before. */
static const double EPSILON = SKUTELLA_EPSILON;
/* An edge is a product of at most 2,600 rounded factors. So a release this close to it, relatively,
 * may be the same decimal, and counts as equal. */
static const double SAME_TIME = 1e-12;
/* The last edge passes the horizon by at least this share. That leaves room for all jobs even
 * though the solver leaves out the berths that hold a negligible part of a job. */
static const double SPARE_ROOM = 1e-6;

static double slowest_mean(const Instance *instance, size_t job) {
    double slowest = 0;
    for (size_t k = 0; k < instance_option_count(instance, job); k++)
        slowest = fmax(slowest, instance_option(instance, job, k).mean);
    return slowest;
}

static Status lay_edges(Intervals *intervals, double shortest, double horizon, Error *err) {
    double first = EPSILON * shortest / 2;
    double last = first;
    for (intervals->count = 1; last <= horizon * (1 + SPARE_ROOM); intervals->count++)
        last *= 1 + EPSILON;
    intervals->edge = POOL_NEW(&intervals->pool, double, intervals->count + 1);
    TRY(pool_check(&intervals->pool, err));
    intervals->edge[1] = first;
    for (size_t l = 1; l < intervals->count; l++)
        intervals->edge[l + 1] = intervals->edge[l] * (1 + EPSILON);
    return ALP_OK;
}

Status intervals_make(const Instance *instance, Intervals *intervals, Error *err) {
    size_t jobs = instance->jobs.count;
    *intervals = (Intervals){.instance = instance};
    intervals->opening = POOL_NEW(&intervals->pool, uint32_t, jobs);
    intervals->fastest = POOL_NEW(&intervals->pool, double, jobs);
    TRY(pool_check(&intervals->pool, err));
    double shortest = HUGE_VAL;
    double horizon = instance->jobs.at[instance->arrival[jobs - 1]].release;
    for (size_t id = 0; id < jobs; id++) {
        intervals->fastest[id] = workload_fastest(instance, instance->arrival[id]).mean;
        shortest = fmin(shortest, intervals->fastest[id]);
        horizon += slowest_mean(instance, instance->arrival[id]);
    }
    TRY(lay_edges(intervals, shortest, horizon, err));
    uint32_t l = 0;
    for (size_t id = 0; id < jobs; id++) {
        double release = instance->jobs.at[instance->arrival[id]].release;
        while (intervals->edge[l + 1] * (1 - SAME_TIME) <= release)
            l++;
        intervals->opening[id] = l;
    }
    return ALP_OK;
}

void intervals_free(Intervals *intervals) {
    pool_free(&intervals->pool);
}

Berth intervals_first_berth(const Intervals *intervals, size_t id, size_t option) {
    const Instance *instance = intervals->instance;
    Option chosen = instance_option(instance, instance->arrival[id], option);
    return (Berth){chosen.mean, (uint32_t)id, chosen.machine, intervals->opening[id]};
}

double intervals_base_cost(const Intervals *intervals) {
    const Instance *instance = intervals->instance;
    double cost = 0;
    for (size_t id = 0; id < instance->jobs.count; id++) {
        double start = intervals_start_bound(intervals, intervals->opening[id]);
        cost += instance->jobs.at[instance->arrival[id]].weight * (start + intervals->fastest[id]);
    }
    return cost;
}

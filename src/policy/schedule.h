/* One run of a policy on an instance: through the online dispatcher where it can, and else through
 * the player. */
#pragma once

#include "policy/policy.h"

typedef struct {
    size_t machine;
    double alpha, alpha_point; /* NAN for a policy without alpha-points */
    double start, duration, completion;
} Placement;

typedef struct {
    Placement *jobs; /* in file order */
    double cost, flow;
    double surrogate; /* of the greedy assignment, whatever the policy */
    Pool pool;
} Schedule;

/* A job's draws depend on the seed and on its place among the arrivals, and on nothing else.
 * With `replay`, the durations are those that a trace recorded. */
Status schedule_run(const Instance *instance, const Policy *policy, uint64_t seed, bool replay,
                    Schedule *schedule, Error *err);
void schedule_free(Schedule *schedule);

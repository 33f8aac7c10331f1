/* A plan is the assignment and the virtual schedules of an instance. They do not depend on the
 * random durations, so they are computed once and run many times. A job's id is its place in
 * instance->arrival. */
#pragma once

#include "base/exact_sum.h"
#include "base/progress.h"
#include "policy/greedy.h"
#include "policy/offline/skutella.h"
#include "policy/policy.h"

typedef VECTOR(Piece) Pieces;

typedef struct {
    const Instance *instance; /* must outlive the plan */
    Choice *choice;           /* by id */
    Pieces *pieces;           /* by machine */
    size_t machines;          /* 1 if the machines are pooled */
    size_t servers;           /* the real machines that each of those stands for */
    double release_cost;      /* the sum of w r */
    double surrogate_flow; /* the sum of the prices paid; for greedy, the sum of w (M + mean / 2 -
                              r) */
    SkutellaOdds odds;     /* in place of the choices, if an offline rule draws them in each run */
    Pool pool;
} Plan;

/* The plan of greedy assignment. */
Status plan_make(const Instance *instance, Plan *plan, Error *err);
/* The plan of any policy whose assignment rule does not adapt. It fails if the policy cannot run on
 * the instance. `progress` may be NULL. */
Status plan_of_policy(const Instance *instance, const Policy *policy, const Progress *progress,
                      Plan *plan, Error *err);
/* Points `plan` at the greedy plan if that is the policy's too, and else at `own`, which it makes.
 * It gives NULL if the policy adapts. */
Status plan_beside(const Plan *greedy, const Policy *policy, const Progress *progress, Plan *own,
                   const Plan **plan, Error *err);
void plan_free(Plan *plan);

static inline double plan_surrogate(const Plan *plan) {
    return plan->release_cost + plan->surrogate_flow;
}

static inline const Job *plan_job(const Plan *plan, uint64_t id) {
    return &plan->instance->jobs.at[plan->instance->arrival[id]];
}

static inline const Shape *plan_shape(const Plan *plan, uint64_t id) {
    return instance_shape(plan->instance, plan->choice[id].option);
}

/* The sum of the lengths of the job's pieces. */
static inline double plan_virtual_mean(const Plan *plan, uint64_t id) {
    return plan->choice[id].option.mean / (double)plan->servers;
}

/* From the job's release to the start of the piece. */
static inline double plan_age(const Plan *plan, const Piece *piece) {
    return instant_since(piece->start, instant_at(plan_job(plan, piece->id)->release));
}

/* What the piece adds to its job's mean busy time less its release. */
static inline double plan_age_share(const Plan *plan, const Piece *piece) {
    return piece->length / plan->choice[piece->id].option.mean *
           (plan_age(plan, piece) + piece->length / 2);
}

/* Each job's mean busy time less its release, by id, straight from the pieces. */
void plan_mean_busy_ages(const Plan *plan, double *ages);

/* Prices for the dual, from fractional assignments.
 *
 * Given the share of each job on each machine, preemptive WSPT solves the relaxation, and what a
 * further sliver of a job would cost on each machine can be read off that schedule. The least such
 * cost is the job's price. Moving shares toward the cheapest machines is the Frank-Wolfe method. */
#pragma once

#include "base/rank_set.h"
#include "optimum/relaxation.h"
#include "policy/plan.h"

typedef struct {
    const Relaxation *relaxation;
    double *share;           /* by pair */
    uint32_t *rank;          /* by pair: its place in its machine's WSPT order */
    uint32_t *cheapest;      /* by job: the pair of its least marginal cost */
    struct FluidJob *ranked; /* scratch for one machine */
    struct FluidPiece *pieces;
    RankSet waiting;
    Pool pool;
} Fluid;

Status fluid_init(Fluid *fluid, const Relaxation *relaxation, Error *err);
void fluid_free(Fluid *fluid);

/* Gives each job wholly to its machine in the plan. The machines must not be identical. */
void fluid_follow_plan(Fluid *fluid, const Plan *plan);

/* Sets the prices for the present shares, then moves the fraction `step` of every job to its
 * cheapest machine. Returns the cost of the shares before the move, which no bound can exceed. */
double fluid_round(Fluid *fluid, double step, double *prices);

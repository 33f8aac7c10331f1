/* Prices for the dual, from fractional assignments.
 *
 * Given the share of each job on each machine, preemptive WSPT solves the relaxation, and what a
 * further sliver of a job would cost on each machine can be read off that schedule. The least such
 * cost is the job's price. Moving shares toward the cheapest machines is the Frank-Wolfe method,
 * and it takes about as many rounds for 100,000 jobs as for 100. */
#pragma once

#include "base/rank_set.h"
#include "optimum/relaxation.h"

typedef struct {
    const Relaxation *relaxation;
    double *share, *marginal; /* by pair */
    uint32_t *rank;           /* by pair: its place in its machine's WSPT order */
    size_t *cheapest;         /* by job: a pair */
    struct FluidJob *ranked;  /* scratch for one machine */
    struct FluidPiece *pieces;
    RankSet waiting;
    Pool pool;
} Fluid;

Status fluid_init(Fluid *fluid, const Relaxation *relaxation, Error *err);
void fluid_free(Fluid *fluid);

/* Sets the prices for the present shares, then moves the fraction `step` of every job to its
 * cheapest machine. Returns the cost of the shares before the move, which no bound can exceed. */
double fluid_round(Fluid *fluid, double step, double *prices);

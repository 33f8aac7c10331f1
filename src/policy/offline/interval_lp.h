/* Solves the LP that skutella.h states, by GLPK. */
#pragma once

#include "base/progress.h"
#include "policy/offline/intervals.h"

typedef struct {
    Berth berth;
    double probability;
    bool basic; /* it is in the basis of the simplex method */
} BerthColumn;

typedef struct {
    VECTOR(BerthColumn) columns; /* in no order; every other variable is 0 */
    double lower_bound;          /* on the LP's optimum, from its dual */
} IntervalSolution;

/* The probabilities are as GLPK gave them, so the caller must check them. */
Status interval_lp_solve(const Intervals *intervals, const Progress *progress,
                         IntervalSolution *solution, Error *err);
void interval_solution_free(IntervalSolution *solution);

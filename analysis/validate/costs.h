/* The expected costs of several policies on one instance: exact where that can be had, and else
 * sampled. */
#pragma once

#include "analysis/validate/validator.h"

typedef struct {
    const Plan *plan;            /* of greedy assignment */
    double exact[MAX_POLICIES];  /* NAN for a policy that is sampled */
    size_t column[MAX_POLICIES]; /* of such a policy in the tally */
    Tally tally;
} Costs;

/* Jobs times runs; a quick validation takes a twentieth. With 40 jobs, the first is enough for the
 * tails of a CV^2 of 100. The second is for bounds that sampled costs stay far below. */
#define MANY_DRAWS 4.2e6
#define FEW_DRAWS 2e5

Status costs_find(const Validator *v, const Plan *plan, const Policies *policies, double draws,
                  Costs *costs);
double costs_mean(const Costs *costs, size_t policy);

/* Records E[cost] - less <= bound, unless the bound is NAN. */
Status check_cost(Validator *v, CheckId check, const Costs *costs, size_t policy, double less,
                  double bound);

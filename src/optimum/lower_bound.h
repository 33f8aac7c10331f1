#pragma once

#include "base/progress.h"
#include "optimum/relaxation.h"
#include "policy/plan.h"

/* A lower bound on the relaxation's optimum, the sum of w r included. How good it is depends on a
 * search; that it is a bound depends on dual_value alone. */
Status lagrangian_bound(const Instance *instance, Tail tail, const Progress *progress,
                        double *bound, Error *err);

/* The best bound that we have on the expected cost of any policy. On one machine it is the
 * surrogate (Lemma 1). On several it never uses the surrogate, which is what the theorem tests. */
Status lower_bound(const Plan *plan, const Progress *progress, double *bound, Error *err);

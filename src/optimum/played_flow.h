/* The expected flow time of any policy that draws nothing, by playing it through the event loop
 * with every combination of discrete durations. */
#pragma once

#include "policy/plan.h"

/* Adds it to `cost`. `plan` is the policy's own, or NULL if its assignment adapts. */
Status add_played_flow(const Instance *instance, const Policy *policy, const Plan *plan,
                       double *cost, Error *err);

/* The expected flow time of `skutella`, by going through all that its jobs can draw. */
#pragma once

#include "policy/plan.h"

/* Adds it to `cost`. The plan must have odds. */
Status add_flow_over_draws(const Plan *plan, double *cost, Error *err);

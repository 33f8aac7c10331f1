/* What a whole sweep says of one policy at one point. */
#pragma once

#include "simulate/tally.h"
#include "sweep/sweep.h"

/* Each is a mean over the point's instances, with Student's interval. */
typedef struct {
    Estimate ratio; /* cost / lower bound; NAN without lower bounds */
    Estimate flow;
    Estimate relative_flow; /* over the first policy's on the same instance */
    bool reliable;          /* the runs are enough for the tails of the durations */
} SweepRow;

SweepRow sweep_row(const Sweep *sweep, size_t point, size_t policy);

/* What Gupta et al. and Megow et al. charge for adding a job to a set of jobs on one machine. */
#pragma once

#include "policy/backlog.h"

/* w p, plus min{w p_k, w_k p} for each job k of the set: its rise in cost in WSPT order. */
static inline double insertion_cost(const Backlog *jobs, double weight, double mean) {
    Probe probe = {.node = jobs->root, .ratio = weight / mean};
    probe_finish(&probe);
    return weight * (mean + probe.work_ahead) + mean * probe.weight_behind;
}

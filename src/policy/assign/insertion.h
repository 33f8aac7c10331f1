/* What Gupta et al. and Megow et al. charge for adding a job to a set of jobs on one machine. */
#pragma once

#include "policy/greedy.h"

/* w p, plus min{w p_k, w_k p} for each job k of the set: its rise in cost in WSPT order. */
static inline double insertion_cost(const Backlog *jobs, double weight, double mean) {
    Probe probe = {.node = jobs->root, .ratio = weight / mean};
    while (probe.node)
        backlog_descend(&probe);
    return weight * (mean + probe.work_ahead) + mean * probe.weight_behind;
}

/* Keeps the cheaper of the two, and of equals the one that it has. Start at an infinite cost. */
static inline void insertion_offer(Choice *best, Option option, double cost) {
    if (cost * (1 + 2 * COST_TOLERANCE) < best->cost)
        *best = (Choice){.option = option, .cost = cost};
}

/* Schulz's two policies for identical machines (2008). Both take the jobs by their alpha-points in
 * one virtual schedule for all machines. */
#include "policy/assignment.h"
#include "policy/policies/tuning.h"

const PolicyRow schulz_dsos_policy = {
    .name = "schulz-dsos",
    .from = "Schulz",
    .assignment = &shared_assignment,
    .rule = &alpha_points_rule,
    .tune = tune_golden,
};

const PolicyRow schulz_rsos_policy = {
    .name = "schulz-rsos",
    .from = "Schulz",
    .assignment = &lottery_assignment,
    .rule = &drawn_points_rule,
    .tune = tune_uniform,
};

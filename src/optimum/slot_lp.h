#pragma once

#include "base/progress.h"
#include "policy/plan.h"

/* The optimum of the paper's LP_R, by GLPK. Releases and means must be whole numbers.
 * ALP_INVALID or ALP_TOO_LARGE says at once why it cannot be had. */
Status slot_lp_reporting(const Plan *plan, const Progress *progress, double *optimum, Error *err);

static inline Status slot_lp(const Plan *plan, double *optimum, Error *err) {
    return slot_lp_reporting(plan, NULL, optimum, err);
}

#pragma once

#include "policy/plan.h"

/* The optimum of the paper's LP_R, by GLPK. Releases and means must be whole numbers.
 * ALP_INVALID or ALP_TOO_LARGE says at once why it cannot be had. */
Status slot_lp(const Plan *plan, double *optimum, Error *err);

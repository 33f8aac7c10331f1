#pragma once

#include "guarantee/steps.h"

enum { MAX_LP_STEPS = 2000 };

/* The best density with `count` equal steps, by GLPK. The guarantee is that of the returned
 * density, computed by steps_guarantee, and never the solver's objective. */
Status step_lp(const Kernel *kernel, size_t count, Steps *steps, double *guarantee, Error *err);

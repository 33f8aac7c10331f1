/* GLPK, kept from printing, aborting, or touching the host program's own GLPK objects. */
#pragma once

#include "base/error.h"

#include <glpk.h>

/* Hands `work` an empty problem on a thread of its own. An error inside GLPK jumps out of
 * `work`, so whatever it allocates must belong to `context`. */
Status lp_run(Status (*work)(glp_prob *, void *, Error *), void *context, Error *err);

/* Runs the simplex method from the current basis, and fails unless it ends at an optimum. */
Status lp_solve(glp_prob *lp, int method, Error *err);

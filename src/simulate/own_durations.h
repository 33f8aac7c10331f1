/* Durations are drawn for the jobs on their greedy machines. Where a policy puts a job elsewhere,
 * it keeps its luck: it takes the same draw, scaled to its mean there. Only if its distribution has
 * another shape there does it get a draw of its own, which is called a stand-in. */
#pragma once

#include "simulate/runner.h"

/* Says where the duration of each of a lineup's jobs is found, and lays out the stand-ins. */
Status own_durations_find(Layout *layout, const Program *program, const Listed *jobs,
                          Length *lengths, Pool *pool, Error *err);
/* For a runner that cannot scale: gives a row of its own to each length whose scale is not 1. */
Status own_durations_unscale(Layout *layout, const Program *program, Length *lengths, Pool *pool,
                             Error *err);
/* Fills the layout's extra rows for the present pass. */
void own_durations_fill(const Layout *layout, const Pass *pass, Workspace *workspace);

/* The expected flow time of one machine that takes its jobs from a list, for discrete durations. */
#pragma once

#include "policy/lineup.h"

/* The most starts of a job that list_flow may make for one line: about a second's work. */
#define MAX_LIST_WORK 1e8

/* Counts the combinations of the jobs' durations. It fails if they are not discrete, or if that
 * many runs would take more than `limit` starts. */
Status count_scenarios(const Listed *jobs, size_t count, double limit, double *scenarios,
                       Error *err);

/* The machine is free from `free` on. */
double list_flow(const Listed *jobs, size_t count, Instant free);
/* The same from time 0, unless count_scenarios fails. */
Status expected_list_flow(const Listed *jobs, size_t count, double *flow, Error *err);

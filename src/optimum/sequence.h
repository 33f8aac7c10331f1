#pragma once

#include "base/progress.h"
#include "model/instance.h"

/* A set of jobs is a number with a bit for each, in file order. */
enum { MAX_EXACT_JOBS = 16 };

#define EXACT_TASK "finding the exact optimum"

/* The job's option on a machine. Its mean is INFINITY if it cannot run there. */
Option option_on(const Instance *instance, size_t job, size_t machine);

/* For every set of jobs, the least weighted flow time on one machine, with the means as durations.
 */
Status sequence_flows(const Instance *instance, size_t machine, const Progress *progress,
                      double *flows, Error *err);

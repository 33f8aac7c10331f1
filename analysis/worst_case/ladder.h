/* A family of instances with fixed durations, all released at 0, on which greedy assignment does
 * badly. The machines are ever slower and fill up in turn. Each job could run on a faster machine,
 * but that one is just too full, so greedy sends it on to the slow one. There, the first job is
 * the longest, and the wait for its alpha-point delays all the others. */
#pragma once

#include "model/instance.h"

enum { MAX_LADDER_MACHINES = 512, MAX_LADDER_DEPTH = 32 };

/* `depth` jobs on each machine, tuned with `budget` tries against a policy with this mean alpha. */
Status ladder_instance(size_t machines, size_t depth, double alpha, uint64_t budget, uint64_t seed,
                       Instance *instance, Error *err);

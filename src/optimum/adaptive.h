/* The best adaptive policy on some machines, by dynamic programming over whole times. */
#pragma once

#include "base/progress.h"
#include "model/instance.h"

/* Refuses if `repeats` calls of adaptive_flows with these arguments would take too long, or if one
 * would need too much memory. */
Status adaptive_check(const Instance *instance, size_t first, size_t machines, bool every_set,
                      double repeats, Error *err);

/* The least expected weighted flow time on the machines from `first` on: of every set of jobs, or
 * only of the full set, which is the last entry. */
Status adaptive_flows(const Instance *instance, size_t first, size_t machines, bool every_set,
                      const Progress *progress, double *flows, Error *err);

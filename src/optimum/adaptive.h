/* The best adaptive policy on some machines, by dynamic programming over whole times. */
#pragma once

#include "model/instance.h"

/* Refuses if `repeats` calls like this would be too much. */
Status adaptive_check(const Instance *instance, size_t first, size_t machines, bool every_set,
                      double repeats, Error *err);

/* The least expected weighted flow time on the machines from `first` on: of every set of jobs, or
 * only of the full set, which is the last entry. */
Status adaptive_flows(const Instance *instance, size_t first, size_t machines, bool every_set,
                      double *flows, Error *err);

/* Facts about a finished instance, and changes to it as a whole. */
#pragma once

#include "model/instance.h"

/* The largest CV^2. */
double workload_cv2(const Instance *instance);

/* The sum of w r: cost less flow. */
double workload_release_cost(const Instance *instance);
/* The sum of the weights. */
double workload_weight(const Instance *instance);
/* The option with the least mean; the first of equals. */
Option workload_fastest(const Instance *instance, size_t job);
size_t workload_skipped(const Instance *instance);
/* Pairs of a job and a machine that can run it. */
size_t workload_pairs(const Instance *instance);

/* Whether all releases and means, or all releases and possible durations, are whole numbers. */
bool workload_whole_means(const Instance *instance);
bool workload_whole_durations(const Instance *instance);

/* Covers everything that a simulation's result depends on. */
uint64_t workload_hash(const Instance *instance);

/* Turns one machine into `machines` identical ones. */
Status workload_copy_machine(Instance *instance, size_t machines, Error *err);
/* Stretches the releases from time 0 so that work arrives at `load` times the machines' capacity,
 * counting each job on its fastest machine. An infinite load releases everything at 0. */
Status workload_set_load(Instance *instance, double load, Error *err);

#pragma once

#include "model/instance.h"

typedef struct {
    size_t jobs, machines;
    double load; /* as in workload_set_load */
    Shape shape;
    uint64_t seed;
    bool identical; /* each job has one mean for all machines */
} Recipe;

/* Fails if the instance would be past a limit. */
Status generate_check_size(size_t jobs, size_t machines, Error *err);

/* Poisson arrivals, weights uniform in 1 to 10, and each mean on each machine log-uniform in 1 to
 * 10. Numbers are cut to a few decimals, so that the file is easy to read. */
Status generate_instance(const Recipe *recipe, Instance *instance, Error *err);

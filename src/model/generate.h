#pragma once

#include "model/instance.h"

typedef struct {
    size_t jobs, machines;
    double load; /* as in workload_set_load */
    Shape shape;
    uint64_t seed;
} Recipe;

/* Poisson arrivals, weights uniform in 1 to 10, and each mean on each machine log-uniform in 1 to
 * 10. Numbers are cut to a few decimals, so that the file is easy to read. */
Status generate_instance(const Recipe *recipe, Instance *instance, Error *err);

/* The density of alpha with the least guarantee under a kernel: see docs/mathematics.md. */
#pragma once

#include "guarantee/kernel.h"

typedef struct {
    double guarantee;
    double theta; /* the density is 0 beyond it */
    double gamma; /* condition 2 is tight at x = 1 - gamma */
} BestDensity;

/* In closed form for a linear kernel. Otherwise within 1e-8, with the estimated error added. */
Status best_density(const Kernel *kernel, BestDensity *best, Error *err);

/* Its values at the middles of `count` equal cells. */
Status best_density_heights(const Kernel *kernel, const BestDensity *best, size_t count,
                            double *heights, Error *err);

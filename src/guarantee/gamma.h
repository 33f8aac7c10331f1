/* The paper's density f_Delta (Corollary 10), for the kernel 1 - slope * beta. */
#pragma once

#include "guarantee/best_density.h"

Status gamma_solve(double slope, BestDensity *best, Error *err);

/* The guarantee of the density made for `tuned_slope` when the kernel has `slope`. */
double gamma_mistuned(const BestDensity *tuned, double tuned_slope, double slope);

/* The paper's density f_Delta (Corollary 10), for the kernel 1 - slope * beta. */
#pragma once

#include "guarantee/best_density.h"
#include "guarantee/volterra.h"

Status gamma_solve(double slope, BestDensity *best, Error *err);

/* The function u is exp(slope * a) here. */
VolterraPoint gamma_point(double slope, double a);

/* The constants of a best density for `tuned_slope` when the kernel has `slope`. */
Constants gamma_mistuned(const BestDensity *tuned, double tuned_slope, double slope);

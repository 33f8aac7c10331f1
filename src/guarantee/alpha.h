/* Guarantees of SOS(alpha): the paper's Theorem 12, for any kernel. */
#pragma once

#include "guarantee/constants.h"
#include "guarantee/kernel.h"

#define GOLDEN_ALPHA 0.61803398874989484820

Constants alpha_constants(const Kernel *kernel, double alpha);
double alpha_guarantee(const Kernel *kernel, double alpha);

/* The alpha with the least guarantee, which is 1 + 1 / alpha. */
Status alpha_best(const Kernel *kernel, double *alpha, double *guarantee, Error *err);

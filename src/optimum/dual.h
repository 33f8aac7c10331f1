/* The Lagrangian dual of the relaxation. Any prices give a lower bound: their sum, less the most
 * that the machines could earn by doing at each moment the job that pays best. */
#pragma once

#include "optimum/relaxation.h"

/* From `start` on, until the next stretch, this pair pays best; NULL if none pays. */
typedef struct {
    double start;
    const Pair *pair;
} Stretch;

typedef struct {
    VECTOR(Stretch) stack;
} DualScratch;

void dual_scratch_free(DualScratch *scratch);

/* The bound for one price per job, less an allowance that dual.c derives for all of its own
 * rounding. `shares`, unless NULL, gets the share of each job that the machines then do: 1 - share
 * is a subgradient. */
Status dual_value(const Relaxation *relaxation, const double *prices, DualScratch *scratch,
                  double *value, double *shares, Error *err);

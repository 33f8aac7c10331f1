/* A control variate: the sum of factor * (duration - mean) over the jobs, whose mean is 0 whatever
 * the factors are. A job's factor is the weight that it typically delays, so the sum follows the
 * linear part of the cost. */
#pragma once

#include "simulate/program.h"

/* One factor for each of the program's draws. */
Status control_factors(const Program *program, double *factors, Error *err);

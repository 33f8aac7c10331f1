/* The functions of the package that run policies many times. Each takes the options that its
 * function in alphapoint/_studies.py passes. */
#pragma once

#include "python/extension/call.h"

Work work_simulate, work_optimum, work_sweep, work_worst_case;

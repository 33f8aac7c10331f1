/* The functions of the package that compute guarantees. Each takes the options that its function in
 * alphapoint/_guarantees.py passes. */
#pragma once

#include "python/extension/call.h"

Work work_bound, work_density;

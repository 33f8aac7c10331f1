#pragma once

#include "base/error.h"

/* A root of `function` in [low, high] to full precision, by GSL's Brent method. No root in the
 * bracket, or a value that is not finite, gives ALP_SOLVER. GSL's error handler is never reached.
 */
Status find_root(double (*function)(double, const void *), const void *context, double low,
                 double high, double *root, Error *err);

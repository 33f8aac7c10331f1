#pragma once

#include "model/shape.h"

/* P(X > x), for x > 0. It serves to judge which durations are rare, and is good to a few percent
 * far out in the tail. No guarantee rests on it. */
double shape_survival(const Shape *shape, double x);

/* A step density close to the best one, without a solver. Each step is made as tall as condition 1
 * allows, and then the whole is scaled and cut off so that condition 2 is tight. */
#pragma once

#include "guarantee/steps.h"

Status best_steps(const Kernel *kernel, size_t count, Steps *steps, Error *err);
/* The same steps, scaled for the constant `a` instead. It must be at least 2. */
Status best_steps_for(const Kernel *kernel, double a, size_t count, Steps *steps, Error *err);

/* The room that condition 1 needs at points `spacing` apart in order to hold between them, per
 * unit of the density's height. It allows for the next step being a little taller. */
double best_steps_margin(const Kernel *kernel, double spacing);

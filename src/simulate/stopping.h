/* How many runs a precision needs. */
#pragma once

#include "simulate/hazards.h"

/* The runs at which the policy's interval should have the half-width `wanted`; the present ones if
 * it has. */
double runs_for_width(const Tally *tally, size_t policy, double wanted);

/* The runs that should meet the hazards, if the present ones have probably missed more than
 * `wanted`. Otherwise, or if that would take more than `most` runs, the present ones. */
double runs_for_hazards(const Tally *tally, size_t policy, const Hazards *hazards, double wanted,
                        double most);

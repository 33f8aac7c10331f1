#pragma once

#include "analysis/sweep/sweep.h"
#include "cli/options.h"

/* Prints a whole sweep as the options ask, and draws it for --plot. */
Status sweep_report(const Args *args, const Sweep *sweep, Error *err);

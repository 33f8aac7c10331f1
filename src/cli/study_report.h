#pragma once

#include "cli/options.h"
#include "simulate/study.h"

/* Prints a whole study as the options ask, draws it for --plot, and records a violation. */
Status study_report(Args *args, const Study *study, const char *notes, Error *err);

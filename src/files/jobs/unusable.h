/* The rows of a log that are no job, or no finished one. */
#pragma once

#include "files/jobs/row.h"

/* In place of a reason to skip. */
#define NOT_SKIPPED SKIP_REASONS

/* What shows before the duration is read: a step, a state, a cell that is missing. */
Skip unusable_row(Row *row);
/* What the duration shows. */
Skip unusable_duration(const Row *row, double mean);

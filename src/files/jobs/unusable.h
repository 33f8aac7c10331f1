/* The rows of a log that are no job, or no finished one. */
#pragma once

#include "files/jobs/row.h"

/* The columns that show such rows without having a role. Each may be NO_COLUMN. */
typedef struct {
    size_t name, owner; /* they show steps, where there is no id */
    size_t end;
    bool any; /* it has one of these, or a column with a role that can show such rows */
} Telltales;

Telltales unusable_telltales(const Sheet *sheet);

bool unusable_step(const Telltales *telltales, const Row *row);
/* What shows before the duration is read: a state, or a cell that is missing. */
Skip unusable_row(const Telltales *telltales, const Row *row);
/* What the duration shows. */
Skip unusable_duration(const Row *row, double mean);

/* Rows of totals and averages. The label alone does not show one, since a job may be called "sum".
 */
#pragma once

#include "files/jobs/row.h"

/* The durations of the rows so far, in the first column that has any. Start from zero. */
typedef struct {
    size_t count;
    double sum, least, most;
    double sum_of_part; /* since the last summary */
    bool closed;        /* one of the closing rows was a summary */
} Summary;

/* Whether this row sums up those above it. */
bool summary_takes(Summary *summary, Row *row);
/* Counts a row that does not. */
void summary_count(Summary *summary, const Row *row);

/* How long a row's job takes: a mean with a spread and a family, or a list. */
#pragma once

#include "files/jobs/row.h"

/* What one row leaves for the next. Start from zero. */
typedef struct {
    Doubles values;
    Shape last; /* rows often repeat it, and some shapes take long to make */
    bool always_fixed;
} DurationMemory;

void duration_memory_free(DurationMemory *memory);

/* The row's mean in this field, or what its list says. It may be 0 or negative. */
Status duration_mean(const Row *row, const Field *field, DurationMemory *memory, double *mean);
/* Completes an option that has the mean from the last call of duration_mean. */
Status duration_shape(Row *row, const Field *field, DurationMemory *memory, Option *option);

/* Whether all of a row's means have one shape. A standard deviation is another CV^2 for each. */
static inline bool duration_shape_is_shared(const Row *row) {
    return !*row_text(row, ROLE_SD) && !*row_text(row, ROLE_VALUES);
}

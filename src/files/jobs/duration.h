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

/* Reading times from a column that has no role, and so no format that was decided. */
#pragma once

#include "files/columns/sheet.h"

typedef struct {
    double value;    /* NAN if the cell holds no time */
    double step;     /* to which it seems to be rounded, or 0 */
    bool in_seconds; /* otherwise neither the cell nor its header has a unit */
} Measure;

/* A length of time, or a point in time as the seconds since 1970. */
Measure measure_cell(const Sheet *sheet, const Records *row, size_t column);
/* The time from one column to another. */
Measure measure_between(const Sheet *sheet, const Records *row, size_t start, size_t end);

/* Numbers and times as people write them. What could mean two things is refused. */
#pragma once

#include "read/read_options.h"

/* The decimal mark that a cell proves: 1,5 does, and 1,234 does not. */
DecimalMark cell_mark(const char *text);

/* With MARK_UNKNOWN, a point is a decimal point and 1,234 is refused. `stated` says that the mark
 * comes from the user, and so also settles the other mark's 1,234 or 1.234. */
typedef struct {
    DecimalMark mark;
    bool stated;
} Notation;

Status cell_number(const char *text, Notation notation, double *value, Error *err);
/* A number, or H:MM:SS as seconds, which sets `clock`. */
Status cell_duration(const char *text, Notation notation, double *value, bool *clock, Error *err);

/* Whether the text begins with what a spreadsheet writes for a failed formula, like #DIV/0!.
 * A line that does is a damaged row, and must not pass for a comment. */
bool cell_is_failed_formula(const char *text);

typedef struct {
    int64_t seconds; /* since 1970 */
    int32_t nanoseconds;
    bool zoned;
} Stamp;

/* Whether the cell begins like a date, in any order of day, month and year. */
bool cell_is_date(const char *text);
/* ISO 8601: the date, then perhaps a time and a zone. */
Status cell_stamp(const char *text, Stamp *stamp, Error *err);

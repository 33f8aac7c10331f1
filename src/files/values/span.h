/* Lengths of time: 90, 1m 30s, 0:01:30, 1-02:00:00, "2 days, 3:04:05" and PT1M30S. */
#pragma once

#include "files/values/cell.h"

/* How one column writes them. */
typedef struct {
    Notation notation;
    double unit;       /* of a plain number; 0 leaves it as it is */
    double clock_unit; /* of the 1 in 1:30, which is refused if this is 0 */
} SpanFormat;

/* Whether the cell seems to bring its own unit, as all but plain numbers do. */
bool span_has_unit(const char *text);
/* Whether it is like 1:30. */
bool span_is_short_clock(const char *text);

/* In seconds, if there is any unit. */
Status span_parse(const char *text, const SpanFormat *format, double *value, Error *err);
/* Steps through a list with blanks between its items. An item that is too long comes out empty. */
bool span_next_in_list(const char **list, Word *item);

/* That of the decimals, so that 1767225600.3 less 1767225600.1 is 0.2. */
double span_difference(double later, double earlier);

/* Dates, with or without a time of day and a zone. */
#pragma once

#include "files/values/calendar.h"
#include "files/values/cell.h"

typedef struct {
    int64_t seconds; /* since 1970 */
    int32_t nanoseconds;
    /* Stamps can be compared only if this is equal: 0 without a zone, 1 with a known offset, and
     * otherwise a hash of an abbreviation like CST, which stands for different offsets. */
    uint32_t zone;
} Stamp;

/* Whether the cell begins like a date with a year, and could not be a number. */
bool stamp_recognise(const char *text);

typedef struct {
    bool certain;    /* as stamp_recognise says */
    bool possible;   /* it is a number, but also a day that exists: 20260131 or 3/14 */
    DateOrder order; /* what it proves: 13/03/2026 does, and 03/04/2026 does not */
    bool dated;      /* it begins like a date, which is `written` */
    WrittenDate written;
} StampShown;

StampShown stamp_shown(const char *text);

/* An order also lets a number be a date: 3/14 with DATES_MDY, 20260131 with DATES_YMD, and a
 * spreadsheet's count of days with DATES_SERIAL. */
Status stamp_parse(const char *text, DateOrder order, Years years, Notation notation, Stamp *stamp,
                   Error *err);

/* In seconds. */
double stamp_since(Stamp later, Stamp earlier);
/* Fails unless the two can be compared. */
Status stamp_check_zones(Stamp a, Stamp b, Error *err);

/* The state of reading an instance table, shared by its rows and their durations. */
#pragma once

#include "read/cell.h"
#include "read/header.h"

/* Things that are said once, however many rows they apply to. */
typedef enum {
    REMARK_RELEASE,
    REMARK_WEIGHT,
    REMARK_SPREAD,
    REMARK_UNNAMED,
    REMARK_HASH,
    REMARK_COMMENT,
    REMARKS
} Remark;

typedef struct {
    Instance *instance;
    const Header *header;
    Records *row;
    Notation notation;
    bool clock;               /* some time was H:MM:SS or a stamp, so the unit is the second */
    size_t remarked[REMARKS]; /* the first line, or 0 */
    Doubles *values;          /* scratch */
    Shape last;               /* of the row before, which this one often repeats */
    Error *err;
} TableRow;

static inline const char *row_field(const TableRow *t, Field field) {
    return records_field(t->row, t->header->column[field]);
}

static inline void row_remark(TableRow *t, Remark remark) {
    if (!t->remarked[remark])
        t->remarked[remark] = t->row->number;
}

/* Returns the status, after naming the place of a failure. */
Status row_place(const TableRow *t, size_t column, Status status);
#define TRY_IN(t, column, call) TRY(row_place(t, column, call))

/* Reads the duration whose mean is in this column into the option's mean and shape. */
Status row_duration(TableRow *t, size_t mean_column, Option *option);

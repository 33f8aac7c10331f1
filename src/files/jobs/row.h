/* The row that is being turned into a job, and the reading of its cells. */
#pragma once

#include "files/columns/sheet.h"
#include "files/values/stamp.h"

/* In place of a reason to skip. */
#define NOT_SKIPPED SKIP_REASONS

/* Things that are said once, however many rows they apply to. */
typedef enum {
    REMARK_RELEASE,
    REMARK_WEIGHT,
    REMARK_SPREAD,
    REMARK_UNNAMED,
    REMARK_SUMMARY,
    REMARK_LIKE_SUMMARY,
    REMARKS
} Remark;

typedef struct {
    const Sheet *sheet;
    const Records *cells;
    Instance *instance;
    size_t remarked[REMARKS]; /* the first line, or 0 */
    Error *err;
} Row;

static inline const Field *row_field(const Row *row, Role role) {
    return &row->sheet->fields.at[role];
}

/* Empty if the table has no such column. */
static inline const char *row_cell(const Row *row, const Field *field) {
    return records_field(row->cells, field->column);
}

static inline const char *row_text(const Row *row, Role role) {
    return row_cell(row, row_field(row, role));
}

static inline void row_remark(Row *row, Remark remark) {
    if (!row->remarked[remark])
        row->remarked[remark] = row->cells->number;
}

/* Whether its state is one of these, as for text_among. */
bool row_has_state(const Row *row, const char *states);

/* Returns the status, after naming the place of a failure. `field` may be NULL. */
Status row_place_failure(const Row *row, const Field *field, Status status);

static inline Status row_place(const Row *row, const Field *field, Status status) {
    return status == ALP_OK ? status : row_place_failure(row, field, status);
}

#define TRY_IN(row, field, call) TRY(row_place(row, field, call))

/* Refuses a row with more or fewer cells than the header. */
Status row_check_length(Row *row);

/* These name the place themselves. A time comes out in the instance's unit. */
Status row_stamp(const Row *row, const Field *field, Stamp *stamp);
Status row_any_number(const Row *row, const Field *field, double *value);

/* The same as row_any_number, but without a call for a plain decimal. */
static inline Status row_number(const Row *row, const Field *field, double *value) {
    if (field->format.unit == 0 &&
        cell_plain_number(row_cell(row, field), field->format.notation, value))
        return ALP_OK;
    return row_any_number(row, field, value);
}

Status row_note_remarks(const Row *row);

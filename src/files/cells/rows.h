/* The rows under a header, without the lines between them that are something else. */
#pragma once

#include "files/cells/records.h"
#include "files/reading.h"

typedef struct {
    const Records *header;
    Records cells;      /* of the current row */
    bool hash_may_name; /* the first column has names, so "#1" starts a row and not a comment */
    size_t units_line;  /* of a row of units under the header, or 0 */
    size_t lines[LINE_USES]; /* those passed so far that were not rows */
    /* The first line of each kind that deserves a note, or 0. */
    size_t text_above, text_below, hash_row, hash_comment;
    size_t header_again; /* the last line so far that repeats the header, or 0 */
    Line line;
    bool fenced, ended, after_blank;
} Rows;

/* Passes the lines above the header. They are a title, and must not look like a row. */
Status rows_start(const Records *header, Rows *rows, Error *err);
Status rows_next(Rows *rows, bool *found, Error *err);
/* Counts the current row's lines. */
void rows_count(Rows *rows, LineUse use);
/* Notes what was passed over that might have been meant as a row, and the reverse. */
Status rows_note(const Rows *rows, Instance *instance, Error *err);
void rows_free(Rows *rows);

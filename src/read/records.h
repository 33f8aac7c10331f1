/* Delimited text, a record at a time, through libcsv. */
#pragma once

#include "read/source.h"

#include <csv.h>

typedef struct {
    const Source *source;
    Line line;      /* the last one read */
    size_t number;  /* the line on which the record starts */
    char delimiter; /* a space stands for any run of blanks */
    bool started, complete;
    struct csv_parser parser;
    Bytes text;
    VECTOR(size_t) starts;
    Status status;
} Records;

/* Reads on after `line`. */
Records records_after(const Source *source, Line line, char delimiter);
void records_free(Records *records);

/* Reads the record that starts with this line, and goes on over further lines while a quote is
 * open, unless `one_line` is set. */
Status records_read(Records *records, Line line, bool one_line, Error *err);

static inline size_t records_count(const Records *records) {
    return records->starts.count;
}

/* Trimmed. A field past the end is empty. */
static inline const char *records_field(const Records *records, size_t index) {
    return index < records->starts.count ? records->text.at + records->starts.at[index] : "";
}

/* The number of fields up to the last that is not empty. */
size_t records_filled(const Records *records);

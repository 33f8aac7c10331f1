/* Rows with the id of an earlier row. Such a row is a copy, as where two exports overlap; or a
 * further part of the same job; or another run under that id. */
#pragma once

#include "base/index_map.h"
#include "files/jobs/row.h"

/* The first row with some id. */
typedef struct {
    uint64_t run, whole_id; /* hashes; the whole id includes the number of a part */
    size_t line;
} FirstRow;

/* Rows of one kind that were kept, and the first of them with the row that it repeats. */
typedef struct {
    size_t count, line, earlier_line;
    Word id;
} Repeated;

/* Start from zero. */
typedef struct {
    IndexMap ids;        /* from the hash of an id to its place in `firsts` */
    IndexMap later_runs; /* from the hash of a run that is not its id's first to its line */
    VECTOR(FirstRow) firsts;
    Repeated copies, reruns;
    bool copy_across_header;
} Repeats;

void repeats_free(Repeats *repeats);

/* Whether any row of this table could count as a repeat. If not, nothing needs to be remembered. */
bool repeats_are_possible(const Sheet *sheet);
/* Gives a reason to skip the row only where that is certain. `header_again` is the last line that
 * repeated the header, or 0. */
Status repeats_judge(Repeats *repeats, const Row *row, size_t header_again, Skip *reason);

/* The stage that holds a finished reading against the rest of the file. A check changes nothing.
 * Where the file contradicts the reading, it warns or refuses, and names what settles the matter.
 */
#pragma once

#include "files/jobs/build.h"

typedef struct {
    const Sheet *sheet;
    const Provenance *provenance;
    Instance *instance; /* it has no job if all rows were skipped */
    Error *err;
} Checked;

Status check_reading(const Checked *checked);

/* ---- The checks, each in a file of its name ---- */

/* Is the duration only the hours of one, with the minutes in another column? */
Status check_parts(const Checked *checked);
/* Does an ignored column give other durations? */
Status check_durations(const Checked *checked);
/* Are the points in time read in the wrong way or unit, or are they impossible? */
Status check_times(const Checked *checked);
/* Is one row the sum or the count of the others? */
Status check_totals(const Checked *checked);
/* Do rows or ids repeat? Are names cut short? */
Status check_names(const Checked *checked);
/* Is it a log of past runs, or of a cluster, of which an instance keeps only a part? */
Status check_history(const Checked *checked);

/* ---- What they share ---- */

#define NOTE(checked, ...) instance_note((checked)->instance, (checked)->err, __VA_ARGS__)

/* A pass over the first row of each job. Start from zero. */
typedef struct {
    Rows rows;
    size_t passed; /* the current row is that of job `passed - 1` */
} JobRows;

Status job_rows_next(const Checked *checked, JobRows *pass, bool *found);
void job_rows_free(JobRows *pass);

/* The duration that was read for a job, in a table that has one row and one mean for each. */
bool has_one_duration_a_job(const Checked *checked);
double duration_of_job(const Checked *checked, size_t job);

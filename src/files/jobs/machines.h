/* A table's machines, and in the long form the rows that make up each job. */
#pragma once

#include "files/jobs/row.h"
#include "files/name_index.h"

/* A job's name, in the long form. */
typedef struct {
    size_t job;    /* or NO_INDEX, if it takes no time and is skipped */
    size_t line;   /* its first */
    uint64_t step; /* a hash of that line's cell in the column of steps */
} NamedJob;

typedef struct {
    NameIndex machines, names;
    VECTOR(NamedJob) named; /* by the number in `names` */
    IndexMap pairs;         /* the line of each job on each machine */
    size_t step_column;     /* of a job shop's operations, or NO_COLUMN */
} Machines;

/* Adds the machines that the header gives: those of the wide form, or a single one. */
Status machines_start(const Sheet *sheet, Machines *machines, Instance *instance, Error *err);
void machines_free(Machines *machines);

/* In the long form: the job of this row's name, which is `fresh` if the name is new. `fresh` is
 * NO_INDEX for a row with duration 0. */
Status machines_find_job(Machines *machines, const Row *row, size_t fresh, NamedJob *job);
/* The machine that this row names. Adds it if it is new. */
Status machines_find(Machines *machines, const Row *row, size_t job, uint32_t *machine);

/* Warns if the column of machines may only say where each job happened to run. */
Status machines_note(const Sheet *sheet, Instance *instance, Error *err);

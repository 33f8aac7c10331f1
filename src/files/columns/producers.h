/* What we know of the programs that write logs, which are called producers here. Each is one row
 * of data in producers.c. Lists are written "one|two|three", as for text_among. */
#pragma once

#include "files/role.h"

enum { MOST_SIGNATURES = 6, SIGNATURE_LISTS = 4, MOST_MEANINGS = 5 };

/* A header fits a signature if it has a name from each list. A list that starts with a capital is
 * compared letter for letter, and any other with the folded names. */
typedef struct {
    const char *lists[SIGNATURE_LISTS];
    bool weak; /* it does not count beside a duration that has one of the format's own names */
} Signature;

/* The role of the columns with these folded names, whatever they would mean elsewhere. */
typedef struct {
    const char *names;
    Role role;
} Meaning;

/* Any list may be NULL. */
typedef struct {
    const char *kind; /* in words */
    Signature signatures[MOST_SIGNATURES];
    Meaning meanings[MOST_MEANINGS];
    const char *ids;     /* the columns that identify a job, the best first */
    const char *names;   /* the columns that say what kind of job it is */
    const char *caution; /* what a user must know of a column whose meaning is ROLE_IGNORE */
    const char *advice;  /* how to export a log that can be read in full */

    double plain_unit; /* the seconds in a time that is a plain number, or 0 */
    double clock_unit; /* the seconds in the 1 of 1:30, or 0 */
    bool unquoted;     /* between bars, a quote is a character like any other */

    /* The states that show a row to be no job that ran, besides those common to all logs. */
    const char *never_ran;
    const char *completed; /* the state of a job that went well */
    const char *rerun;     /* after these states, the job runs again under the same id */
    const char *open_end;  /* the end of a job that has not ended */

    /* A step is a row for something that ran inside a job. A part is one of several rows that make
     * up one job, side by side. Each has its job's id, then this mark, and then a name or number.
     */
    char step_mark, part_mark;
    const char *step_names; /* of the steps that every job has */
    const char *owners;     /* the columns that a job fills and a step leaves empty */
} Producer;

extern const Producer PRODUCERS[];
extern const size_t PRODUCER_COUNT;
/* It stands for any other program, so all that it has is empty. */
extern const Producer UNKNOWN_PRODUCER;

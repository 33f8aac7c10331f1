/* A table on its way to an instance: its header, and what is known of each column. */
#pragma once

#include "files/cells/rows.h"
#include "files/columns/heading.h"
#include "files/columns/producers.h"
#include "files/values/date_survey.h"
#include "files/values/span.h"

#define NO_COLUMN SIZE_MAX

/* A question that the first rows can answer is put to this many. */
enum { SAMPLED_ROWS = 1000 };

/* What the cells of a column show. Each `_line` is the first that shows it, or 0. */
typedef struct {
    size_t filled; /* cells that are not missing */
    size_t point_line, comma_line, doubt_line;
    size_t plain_line; /* a number without a unit, other than 0 */
    size_t span_line;  /* a time with one */
    size_t short_clock_line;
    size_t stamp_line;
    size_t day_first_line, month_first_line;
    size_t date_like; /* numbers like 20260131 or 3/14 */
    DateSurvey dates;
    /* In a column of points in time: the plain numbers that are not negative. */
    size_t numbers, zeros;
    double least, most; /* of those that are not 0 */
} Evidence;

/* A column in a role. */
typedef struct {
    Role role;
    size_t column;   /* or NO_COLUMN, if the table has none in this role */
    bool stated;     /* the role is the user's word */
    Heading heading; /* with the unit from a row of units, if there is one */
    Evidence seen;
    /* How its cells are read. */
    SpanFormat format;
    bool stamps;
    DateOrder order;
    Years years;
} Field;

typedef enum { COLUMN_UNUSED, COLUMN_USED, COLUMN_DISMISSED /* by the user */ } ColumnUse;

typedef struct {
    Heading heading;
    ColumnUse use;
    bool explained; /* the producer's row of data says what it means */
} Column;

typedef struct {
    const ReadOptions *options;
    Records header;
    VECTOR(Column) columns;
    size_t width;     /* the columns up to the last that has a name */
    bool has_unnamed; /* among those */
    /* One for each of the SINGLE_ROLES, and then one for each machine of the wide form. */
    VECTOR(Field) fields;
    VECTOR(size_t) group_by;
    const Producer *producer;
    size_t id_column; /* the one that tells jobs apart best, or NO_COLUMN */
    bool ids_repeat;  /* some may; if not, none does */
    bool has_cut_ids;
    size_t rows;
    bool has_whole_jobs; /* some id lacks the mark of a step; if all have it, it marks none */
    bool joined;         /* the header comes again among the rows */
    size_t units_line;   /* of a row of units under the header, or 0 */
    bool has_labels;     /* some row is labelled like a total */
    size_t closing_line; /* from here on all rows are labelled like totals; or 0 */
    Word unit;           /* of the instance's times; empty if the file gives none */
} Sheet;

void sheet_free(Sheet *sheet);

static inline bool sheet_has(const Sheet *sheet, Role role) {
    return sheet->fields.at[role].column != NO_COLUMN;
}

static inline size_t sheet_wide_count(const Sheet *sheet) {
    return sheet->fields.count - SINGLE_ROLES;
}

static inline const char *sheet_name(const Sheet *sheet, size_t column) {
    return records_field(&sheet->header, column);
}

static inline bool sheet_has_producer(const Sheet *sheet) {
    return sheet->producer != &UNKNOWN_PRODUCER;
}

/* The seconds in a Unix time, if all numbers in the column but 0 could be such times: 1, or 1e-3
 * for milliseconds, and so on. Otherwise 0. */
double field_unix_unit(const Field *field);

bool sheet_has_duration(const Sheet *sheet);
/* Whether a column can give a duration a spread. */
bool sheet_has_spread(const Sheet *sheet);
/* Whether its durations are called measurements of past runs, by their name or by the user. */
bool sheet_is_log(const Sheet *sheet);
/* Whether a job is one or more rows, each for a machine. */
bool sheet_is_long_form(const Sheet *sheet);
/* The first column with one of these folded names, as for text_among, or NO_COLUMN. */
size_t sheet_find(const Sheet *sheet, const char *names);
/* The same for the first of the names that a column has which the user has not dismissed. */
size_t sheet_find_best(const Sheet *sheet, const char *names);
/* The first column whose name has this role and which the user has not dismissed, or NO_COLUMN. */
size_t sheet_find_role(const Sheet *sheet, Role role);
bool sheet_groups_by(const Sheet *sheet, size_t column);
/* Whether the column's name says that no two jobs share its value, as "job id" does. */
bool sheet_names_ids(const Sheet *sheet, size_t column);
/* The column in which a row of totals has its label, or NO_COLUMN. */
size_t sheet_label_column(const Sheet *sheet);

/* The names of the columns, or only of the unused ones, in quotes. A long list is cut short. */
typedef struct {
    char text[400];
} NameList;

NameList sheet_names(const Sheet *sheet, bool only_unused);
/* A column's name as it is typed after --column ROLE=, or its number where that is easier. */
Word sheet_typed_name(const Sheet *sheet, size_t column);

/* Returns the status, after naming the place of a failure. `column` may be NO_COLUMN. */
Status sheet_place(const Sheet *sheet, size_t line, size_t column, Status status, Error *err);

/* Starts a pass over the rows. */
Status sheet_rows(const Sheet *sheet, Rows *rows, Error *err);

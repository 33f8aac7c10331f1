/* What the user says about a file. Each decision of the reader has an option that overrides it. */
#pragma once

#include "files/role.h"
#include "model/trace.h"

typedef enum { MARK_UNKNOWN, MARK_POINT, MARK_COMMA } DecimalMark;
typedef enum { DATES_UNKNOWN, DATES_DMY, DATES_MDY, DATES_YMD, DATES_SERIAL } DateOrder;
typedef enum { FORMAT_UNSTATED, FORMAT_TABLE, FORMAT_TRACE } FileFormat;

/* A column of the file, by its name or its number, and the role that the user gives it. */
typedef struct {
    Role role;
    const char *column;
    const char *machine; /* for ROLE_MACHINE_MEAN */
} NamedColumn;

/* Zero leaves everything to the reader. A copy shares the memory of the original. */
typedef struct alp_read_options {
    FileFormat format;
    VECTOR(NamedColumn) columns;
    VECTOR(const char *) group_by;
    double unit; /* the seconds in a time that is a plain number, or 0 */
    Origin origin;
    DateOrder dates;
    DecimalMark mark;
    const char *encoding; /* or NULL */
    TraceWeights weights;
    bool weights_stated;
    size_t machines; /* copies of the only machine, or 0 */
    double load;     /* or 0 */
    Pool pool;
} ReadOptions;

/* `name` is an option of the command without its dashes: format, column, unit, origin, group-by,
 * dates, encoding, decimal, machines, load or weights. The value is copied. Each column adds to the
 * earlier ones; any other option replaces its earlier value. */
Status read_options_set(ReadOptions *options, const char *name, const char *value, Error *err);
void read_options_free(ReadOptions *options);

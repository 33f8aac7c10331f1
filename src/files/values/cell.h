/* Numbers as people write them. What could mean two things is refused. */
#pragma once

#include "files/read_options.h"

/* What a cell shows of the decimal mark. */
typedef enum {
    SHOWS_NOTHING,
    SHOWS_POINT, /* 1.5 and 1,234.5 */
    SHOWS_COMMA, /* 1,5 and 1.234,5 */
    SHOWS_DOUBT  /* 1.234 and 1,234, where the mark could stand between thousands */
} MarkShown;

MarkShown cell_mark(const char *text);

/* With MARK_UNKNOWN, a point is a decimal point and 1,234 is refused. `settled` says that the other
 * mark stands between thousands. Without it, MARK_COMMA leaves 1.234 in doubt. */
typedef struct {
    DecimalMark mark;
    bool settled;
} Notation;

Status cell_number(const char *text, Notation notation, double *value, Error *err);

/* Whether the cell is empty, or has a word for that, like NA or Unknown. */
bool cell_is_missing(const char *text);

/* Whether it ends with a mark that a program puts on a text that it has cut short: "train_mod+". */
bool cell_is_cut(const char *text);

/* Whether it says inf, as the mean on a machine that cannot run the job does. */
bool cell_is_infinite(const char *text);

/* Whether the text begins with what a spreadsheet writes for a failed formula, like #DIV/0!.
 * A line that does is a damaged row, and must not pass for a comment. */
bool cell_is_failed_formula(const char *text);

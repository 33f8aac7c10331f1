/* A series follows one source's guarantee for one policy and setting through a list of Delta or
 * delta. It is a column of a table, or a curve of a plot. */
#pragma once

#include "theorem/bounds.h"

typedef struct {
    PolicyId policy;
    Setting setting;
    const char *by;
    bool offline;
} Series;

typedef VECTOR(Series) SeriesList;

/* By setting and then policy. Unless `all` is set or the policies were named, it keeps only the
 * paper's two tuned policies, and those that are best somewhere in the list. */
Status series_collect(const Bounds *rows, size_t count, bool all, SeriesList *list, Error *err);
void series_free(SeriesList *list);

/* Its best guarantee in one row, or NULL. */
const Guarantee *series_at(Series series, const Bounds *row);
/* Such as "dsos (paper)". */
Word series_name(Series series);

/* The Delta or delta of a row, and its symbol. */
static inline double row_parameter(const Bounds *row) {
    return row->kind == ASSUME_NBUE ? row->nbue : row->cv2;
}

static inline const char *row_symbol(const Bounds *row) {
    return row->kind == ASSUME_NBUE ? "δ" : "Δ";
}

/* The setting in words, with the number of identical machines if one was given. */
Word row_setting(const Bounds *row, Setting setting);

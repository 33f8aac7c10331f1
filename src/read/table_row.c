#include "read/table_row.h"

#include "base/spelling.h"

#include <math.h>
#include <string.h>

/* A mean or spread given beside a list may be rounded, but must not say something else. */
static const double AGREEMENT = 5e-3;

Status row_place(const TableRow *t, size_t column, Status status) {
    if (status != ALP_OK && column == NO_COLUMN)
        error_prefix(t->err, "%s, line %zu", t->row->source->name, t->row->number);
    else if (status != ALP_OK)
        error_prefix(t->err, "%s, line %zu, column %zu (%.40s)", t->row->source->name,
                     t->row->number, column + 1, records_field(&t->header->names, column));
    return status;
}

static Status read_one_spread(TableRow *t, Field field, double mean, double *cv2) {
    double value;
    const char *text = row_field(t, field);
    TRY(field == FIELD_SD ? cell_duration(text, t->notation, &value, &t->clock, t->err)
                          : cell_number(text, t->notation, &value, t->err));
    if (value < 0)
        return INVALID(t->err, "the spread %g is negative", value);
    if (field == FIELD_SD)
        value /= mean;
    if (field != FIELD_CV2)
        value *= value;
    if (isnan(*cv2))
        *cv2 = value;
    return fabs(value - *cv2) <= AGREEMENT * *cv2
               ? ALP_OK
               : INVALID(t->err, "this says CV² %g, and the rest of the row says %g", value, *cv2);
}

/* `cv2` comes in as NAN, or as what the row has said so far. */
static Status read_spread(TableRow *t, double mean, double *cv2, size_t *column) {
    for (Field field = FIELD_CV2; field <= FIELD_SD; field++)
        if (*row_field(t, field)) {
            *column = t->header->column[field];
            TRY_IN(t, *column, read_one_spread(t, field, mean, cv2));
        }
    return ALP_OK;
}

static Status read_list(TableRow *t, Option *option) {
    const char *text = row_field(t, FIELD_VALUES);
    if (strchr(text, ',') && !strchr(text, ' ') && t->row->delimiter == ',' &&
        t->notation.mark != MARK_COMMA)
        return INVALID(t->err,
                       "'%.40s' is ambiguous; put spaces between values, or give --decimal comma",
                       text);
    t->values->count = 0;
    while (*(text += strspn(text, " \t\n"))) {
        size_t length = strcspn(text, " \t\n");
        double value;
        if (length >= sizeof(Word) || text[length - 1] == ',')
            return INVALID(t->err, "'%.40s' is not a list of numbers apart by spaces", text);
        Word item = {{0}};
        memcpy(item.text, text, length);
        TRY(cell_duration(item.text, t->notation, &value, &t->clock, t->err));
        TRY_PUSH(*t->values, value, t->err);
        text += length;
    }
    return instance_add_values(t->instance, t->values->at, t->values->count, option, t->err);
}

static Status check_list(TableRow *t, size_t mean_column, const Option *option) {
    const Shape *shape = instance_shape(t->instance, *option);
    const char *dist = row_field(t, FIELD_DIST), *given = records_field(t->row, mean_column);
    Family family = FAMILY_VALUES;
    if (*dist && strcmp(spelling_fold(dist).text, "values") != 0 &&
        (family_parse(dist, &family, NULL) != ALP_OK || family != shape->family))
        TRY_IN(t, t->header->column[FIELD_DIST],
               INVALID(t->err, "the row has a list of values, so it cannot also be '%.40s'", dist));
    double mean = option->mean, cv2 = shape->cv2;
    if (*given)
        TRY_IN(t, mean_column, cell_duration(given, t->notation, &mean, &t->clock, t->err));
    if (fabs(mean - option->mean) > AGREEMENT * option->mean)
        TRY_IN(t, mean_column,
               INVALID(t->err, "the mean is %g, but the values average %g", mean, option->mean));
    return read_spread(t, option->mean, &cv2, &mean_column);
}

Status row_duration(TableRow *t, size_t mean_column, Option *option) {
    const size_t *column = t->header->column;
    if (*row_field(t, FIELD_VALUES)) {
        TRY_IN(t, column[FIELD_VALUES], read_list(t, option));
        return check_list(t, mean_column, option);
    }
    if (!*records_field(t->row, mean_column))
        return row_place(t, mean_column == NO_COLUMN ? column[FIELD_VALUES] : mean_column,
                         INVALID(t->err, "the cell is empty, and a job needs a duration"));
    TRY_IN(t, mean_column,
           cell_duration(records_field(t->row, mean_column), t->notation, &option->mean, &t->clock,
                         t->err));
    TRY_IN(t, mean_column, check_quantity("mean", option->mean, false, t->err));
    double cv2 = NAN;
    size_t spread_column = NO_COLUMN;
    TRY(read_spread(t, option->mean, &cv2, &spread_column));
    Family family = isnan(cv2) ? FAMILY_FIXED : FAMILY_GAMMA;
    const char *dist = row_field(t, FIELD_DIST);
    if (strcmp(dist, family_name(t->last.family)) == 0)
        family = t->last.family;
    else if (*dist)
        TRY_IN(t, column[FIELD_DIST], family_parse(dist, &family, t->err));
    if (isnan(cv2) && family > FAMILY_EXPONENTIAL)
        row_remark(t, REMARK_SPREAD);
    if (family != t->last.family || cv2 != t->last.cv2)
        TRY_IN(t, spread_column, shape_parametric(family, cv2, &t->last, t->err));
    return instance_add_shape(t->instance, &t->last, &option->shape, t->err);
}

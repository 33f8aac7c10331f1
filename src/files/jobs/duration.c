#include "files/jobs/duration.h"

#include "base/spelling.h"

#include <math.h>
#include <string.h>

/* A mean or spread given beside a list may be rounded, but must not say something else. */
static const double AGREEMENT = 5e-3;

void duration_memory_free(DurationMemory *memory) {
    doubles_free(&memory->values);
}

static Status read_list(const Row *row, Doubles *values) {
    const Field *field = row_field(row, ROLE_VALUES);
    const char *list = row_cell(row, field);
    if (strchr(list, ',') && !strchr(list, ' ') && row->cells->dialect.delimiter == ',' &&
        field->format.notation.mark != MARK_COMMA)
        return INVALID(row->err,
                       "'%.40s' is ambiguous; put spaces between values, or give --decimal comma",
                       list);
    values->count = 0;
    const char *rest = list;
    for (Word item; span_next_in_list(&rest, &item);) {
        double value;
        if (!*item.text || rest[-1] == ',')
            return INVALID(row->err, "'%.40s' is not a list of numbers apart by spaces", list);
        TRY(span_parse(item.text, &field->format, &value, row->err));
        TRY(check_quantity("duration", value, true, row->err));
        TRY_PUSH(*values, value, row->err);
    }
    return ALP_OK;
}

Status duration_mean(const Row *row, const Field *field, DurationMemory *memory, double *mean) {
    if (*row_text(row, ROLE_VALUES)) {
        TRY_IN(row, row_field(row, ROLE_VALUES), read_list(row, &memory->values));
        *mean = 0;
        for (size_t i = 0; i < memory->values.count; i++)
            *mean += memory->values.at[i] / (double)memory->values.count;
        return ALP_OK;
    }
    const char *text = row_cell(row, field);
    if (!cell_is_missing(text))
        return row_number(row, field, mean);
    if (field->column == NO_COLUMN)
        return row_place(row, row_field(row, ROLE_VALUES),
                         INVALID(row->err, "the cell is empty, and a job needs a duration"));
    return row_place(
        row, field,
        INVALID(row->err,
                "%s, and a job needs a duration; with --column mean=%s, such rows are skipped",
                *text ? word("'%.20s' is not a finite number", text).text : "the cell is empty",
                sheet_typed_name(row->sheet, field->column).text));
}

static Status merge_spread(Role role, double value, double mean, double *cv2, Error *err) {
    if (value < 0)
        return INVALID(err, "the spread %g is negative", value);
    if (role == ROLE_SD)
        value /= mean;
    if (role != ROLE_CV2)
        value *= value;
    if (isnan(*cv2))
        *cv2 = value;
    if (fabs(value - *cv2) <= AGREEMENT * *cv2)
        return ALP_OK;
    return INVALID(err, "this says CV² %g, and the rest of the row says %g", value, *cv2);
}

/* `cv2` comes in as NAN, or as what the row has said so far. `source` gets the last field read. */
static Status read_spread(const Row *row, double mean, double *cv2, const Field **source) {
    for (Role role = ROLE_CV2; role <= ROLE_SD; role++) {
        if (!*row_text(row, role))
            continue;
        double value;
        *source = row_field(row, role);
        TRY(row_number(row, *source, &value));
        TRY_IN(row, *source, merge_spread(role, value, mean, cv2, row->err));
    }
    return ALP_OK;
}

/* The rest of the row must agree with its list. */
static Status check_list(const Row *row, const Field *field, const Option *option) {
    const Shape *shape = instance_shape(row->instance, *option);
    const char *dist = row_text(row, ROLE_DIST);
    Family family;
    if (*dist && strcmp(spelling_fold(dist).text, "values") != 0 &&
        (family_parse(dist, &family, NULL) != ALP_OK || family != shape->family))
        TRY_IN(
            row, row_field(row, ROLE_DIST),
            INVALID(row->err, "the row has a list of values, so it cannot also be '%.40s'", dist));
    double mean = option->mean;
    if (*row_cell(row, field))
        TRY(row_number(row, field, &mean));
    if (fabs(mean - option->mean) > AGREEMENT * option->mean)
        TRY_IN(row, field,
               INVALID(row->err, "the mean is %g, but the values average %g", mean, option->mean));
    double cv2 = shape->cv2;
    const Field *source = NULL;
    return read_spread(row, option->mean, &cv2, &source);
}

static Status read_family(const Row *row, Family previous, Family *family) {
    const char *dist = row_text(row, ROLE_DIST);
    if (!*dist)
        return ALP_OK;
    *family = previous;
    if (strcmp(dist, family_name(previous)) == 0)
        return ALP_OK;
    return row_place(row, row_field(row, ROLE_DIST), family_parse(dist, family, row->err));
}

Status duration_shape(Row *row, const Field *field, DurationMemory *memory, Option *option) {
    if (*row_text(row, ROLE_VALUES)) {
        TRY_IN(row, row_field(row, ROLE_VALUES),
               instance_add_values(row->instance, memory->values.at, memory->values.count, option,
                                   row->err));
        return check_list(row, field, option);
    }
    /* Without any column on the matter, all jobs have the first one's shape. */
    if (memory->always_fixed)
        return ALP_OK;
    memory->always_fixed = !sheet_has_spread(row->sheet) && !sheet_has(row->sheet, ROLE_DIST);
    TRY_IN(row, field, check_quantity("mean", option->mean, false, row->err));
    double cv2 = NAN;
    const Field *source = NULL;
    TRY(read_spread(row, option->mean, &cv2, &source));
    Shape *shape = &memory->last;
    Family family = isnan(cv2) ? FAMILY_FIXED : FAMILY_GAMMA;
    TRY(read_family(row, shape->family, &family));
    if (family != shape->family || cv2 != shape->cv2 || !row->instance->shapes.count)
        TRY_IN(row, source, shape_parametric(family, cv2, shape, row->err));
    if (isnan(cv2) && family != shape->family)
        row_remark(row, REMARK_SPREAD);
    return instance_add_shape(row->instance, shape, &option->shape, row->err);
}

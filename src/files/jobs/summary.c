#include "files/jobs/summary.h"

#include "files/values/label.h"

#include <math.h>

/* A spreadsheet shows a figure to three digits or more. */
static const double ROUNDING = 5e-3;

/* NAN if the cell holds none. */
static double duration_in(const Row *row) {
    const Sheet *sheet = row->sheet;
    const Field *field = &sheet->fields.at[sheet_wide_count(sheet) ? SINGLE_ROLES : ROLE_MEAN];
    double value;
    if (field->column == NO_COLUMN ||
        span_parse(row_cell(row, field), &field->format, &value, NULL) != ALP_OK)
        return NAN;
    return value;
}

static bool is_near(double value, double expected, double tolerance) {
    return fabs(value - expected) <= tolerance * expected;
}

static bool fits_label(const Summary *summary, Label label, double value) {
    if (summary->count < 2)
        return false;
    if (label == LABEL_TOTAL || label == LABEL_SUBTOTAL || label == LABEL_SUM)
        return is_near(value, summary->sum, ROUNDING) ||
               is_near(value, summary->sum_of_part, ROUNDING);
    if (label == LABEL_AVERAGE)
        return is_near(value, summary->sum / (double)summary->count, ROUNDING);
    return value == summary->least || value == summary->most || value == (double)summary->count;
}

static bool is_closing(const Row *row) {
    return row->sheet->closing_line && row->cells->number >= row->sheet->closing_line;
}

static bool is_summary(const Summary *summary, const Row *row, Label label, double value) {
    if (!row->instance->jobs.count)
        return false;
    if (!is_closing(row))
        return (label == LABEL_TOTAL || label == LABEL_SUBTOTAL) &&
               fits_label(summary, label, value);
    bool has_no_duration =
        isnan(value) && sheet_has(row->sheet, ROLE_MEAN) && !*row_text(row, ROLE_VALUES);
    /* A job called Max is too likely to be as long as some other. */
    return label == LABEL_TOTAL || summary->closed || has_no_duration ||
           (label != LABEL_OTHER && fits_label(summary, label, value));
}

void summary_count(Summary *summary, const Row *row) {
    double value = duration_in(row);
    if (!(value >= 0))
        return;
    summary->least = summary->count ? fmin(summary->least, value) : value;
    summary->most = fmax(summary->most, value);
    summary->sum += value;
    summary->sum_of_part += value;
    summary->count++;
}

/* No summary has a distribution or a machine. */
static Label label_in(const Row *row) {
    size_t column = sheet_label_column(row->sheet);
    const Field *dist = row_field(row, ROLE_DIST);
    const Field *machine = row_field(row, ROLE_MACHINE);
    if ((dist->column != column && !cell_is_missing(row_cell(row, dist))) ||
        (machine->column != column && !cell_is_missing(row_cell(row, machine))))
        return LABEL_NONE;
    return label_of(records_field(row->cells, column));
}

bool summary_takes(Summary *summary, Row *row) {
    Label label = label_in(row);
    if (label == LABEL_NONE)
        return false;
    double value = duration_in(row);
    if (is_summary(summary, row, label, value)) {
        summary->sum_of_part = 0;
        summary->closed = is_closing(row);
        row_remark(row, REMARK_SUMMARY);
        return true;
    }
    if (label == LABEL_TOTAL || (is_closing(row) && fits_label(summary, label, value)))
        row_remark(row, REMARK_LIKE_SUMMARY);
    return false;
}

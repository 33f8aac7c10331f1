#include "files/checks/measure.h"

#include "files/values/stamp.h"
#include "files/values/unit.h"

#include <math.h>

/* The order of day and month that the user, or a column that was read, has settled. */
static DateOrder date_order(const Sheet *sheet) {
    for (size_t f = 0; f < SINGLE_ROLES; f++)
        if (sheet->fields.at[f].stamps)
            return sheet->fields.at[f].order;
    return sheet->options->dates;
}

static double step_of_seconds(double seconds) {
    if (fmod(seconds, MINUTE) == 0)
        return MINUTE;
    return seconds == floor(seconds) ? 1 : 0;
}

Measure measure_cell(const Sheet *sheet, const Records *row, size_t column) {
    const Measure none = {.value = NAN};
    const char *text = records_field(row, column);
    Notation notation = sheet->fields.at[ROLE_MEAN].format.notation;
    Stamp stamp;
    if (stamp_recognise(text)) {
        if (stamp_parse(text, date_order(sheet), (Years){0}, notation, &stamp, NULL) != ALP_OK)
            return none;
        double seconds = stamp_since(stamp, (Stamp){0});
        return (Measure){seconds, fmod(seconds, DAY) == 0 ? DAY : step_of_seconds(seconds), true};
    }
    const Heading *heading = &sheet->columns.at[column].heading;
    SpanFormat format = {notation, unit_named(heading->unit.text),
                         unit_of_clock(heading->unit.text)};
    if (format.clock_unit == 0 && role_is_moment(heading->role))
        format.clock_unit = HOUR;
    double value;
    if (cell_is_missing(text) || span_parse(text, &format, &value, NULL) != ALP_OK || value < 0)
        return none;
    if (span_has_unit(text))
        return (Measure){value, step_of_seconds(value), true};
    double unit = format.unit != 0 ? format.unit : 1;
    return (Measure){value, fmod(value, unit) == 0 ? unit : 0, format.unit != 0};
}

Measure measure_between(const Sheet *sheet, const Records *row, size_t start, size_t end) {
    Measure from = measure_cell(sheet, row, start);
    Measure to = measure_cell(sheet, row, end);
    bool fits = from.in_seconds == to.in_seconds && to.value >= from.value;
    return (Measure){fits ? to.value - from.value : NAN, fmin(from.step, to.step), from.in_seconds};
}

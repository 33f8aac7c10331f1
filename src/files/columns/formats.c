#include "files/columns/formats.h"

#include "files/columns/units.h"

/* What the columns show between them, for those that show nothing themselves. */
typedef struct {
    bool point, comma, day_first, month_first;
    DateSurvey dates;
} Habits;

static Habits habits_of(const Sheet *sheet) {
    Habits habits = {0};
    for (size_t f = 0; f < sheet->fields.count; f++) {
        const Evidence *seen = &sheet->fields.at[f].seen;
        date_survey_merge(&habits.dates, &seen->dates);
        habits.point |= seen->point_line > 0;
        habits.comma |= seen->comma_line > 0;
        habits.day_first |= seen->day_first_line > 0;
        habits.month_first |= seen->month_first_line > 0;
    }
    return habits;
}

static Notation notation_of(const Field *field, Habits habits, DecimalMark stated) {
    if (stated != MARK_UNKNOWN)
        return (Notation){stated, true};
    if (habits.comma)
        return (Notation){MARK_COMMA, field->seen.comma_line && !field->seen.point_line};
    return field->seen.point_line ? (Notation){MARK_POINT, true} : (Notation){MARK_UNKNOWN, false};
}

static Status decide_dates(Field *field, Habits habits, DateOrder stated, Error *err) {
    const Evidence *seen = &field->seen;
    /* Once the user has given an order, a damaged date must not turn the others into numbers. */
    bool like_dates = seen->dates.yearless || 2 * seen->date_like > seen->filled;
    field->stamps = seen->stamp_line || (stated != DATES_UNKNOWN && like_dates) ||
                    (stated == DATES_SERIAL && seen->plain_line);
    field->years = date_survey_years(&habits.dates, stated);
    field->order = stated;
    if (!field->stamps || stated != DATES_UNKNOWN)
        return ALP_OK;
    if (seen->day_first_line && seen->month_first_line)
        return INVALID(err,
                       "the date on line %zu has the day first, and that on line %zu the month",
                       seen->day_first_line, seen->month_first_line);
    if (seen->day_first_line || (habits.day_first && !habits.month_first))
        field->order = DATES_DMY;
    if (seen->month_first_line || (habits.month_first && !habits.day_first))
        field->order = DATES_MDY;
    return ALP_OK;
}

static Status note_thousands(const Sheet *sheet, Instance *instance, Error *err) {
    for (size_t f = 0; f < sheet->fields.count; f++) {
        const Field *field = &sheet->fields.at[f];
        if (field->seen.doubt_line && !field->stamps)
            return instance_note(instance, err,
                                 "in '%.40s', a point before three digits (first on line %zu) is "
                                 "read as a decimal point; if it marks thousands, add --decimal "
                                 "comma, and if not, --decimal point",
                                 sheet_name(sheet, field->column), field->seen.doubt_line);
    }
    return ALP_OK;
}

Status formats_decide(Sheet *sheet, Instance *instance, Error *err) {
    const ReadOptions *options = sheet->options;
    Habits habits = habits_of(sheet);
    for (size_t f = 0; f < sheet->fields.count; f++) {
        Field *field = &sheet->fields.at[f];
        field->format.notation = notation_of(field, habits, options->mark);
        if (!role_is_moment(field->role))
            continue;
        TRY_AT(decide_dates(field, habits, options->dates, err), err, "%s, column '%.40s'",
               sheet->header.source->name, sheet_name(sheet, field->column));
    }
    if (options->mark == MARK_UNKNOWN && !habits.point && !habits.comma)
        TRY(note_thousands(sheet, instance, err));
    return units_decide(sheet, instance, err);
}

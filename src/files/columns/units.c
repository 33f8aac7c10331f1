#include "files/columns/units.h"

#include "files/text.h"
#include "files/values/unit.h"

#include <string.h>

/* What the table says of units, over all of its times. */
typedef struct {
    bool in_cells;   /* some cell is a stamp, or brings its unit */
    Word shared;     /* the first unit in the header, which we need not know */
    bool differ;     /* the header has another as well */
    bool own_header; /* each stands in brackets after one of the format's own names */
    double usual;    /* the unit of the producer's plain numbers, or 0 */
} Units;

static bool is_time_column(const Field *field) {
    return field->column != NO_COLUMN && role_is_time(field->role);
}

/* The unit that the header gives to plain numbers, in its usual spelling; hh:mm gives none. */
static Word header_unit(const Field *field) {
    const char *text = field->heading.unit.text;
    if (field->stamps || strchr(text, ':'))
        return (Word){{0}};
    if (!*text && strcmp(field->heading.folded.text, "elapsedraw") == 0)
        return word("s");
    return word("%s", unit_named(text) != 0 ? unit_name(unit_named(text)) : text);
}

static Units units_of(const Sheet *sheet) {
    Units units = {.own_header = !sheet->units_line, .usual = sheet->producer->plain_unit};
    for (size_t f = 0; f < sheet->fields.count; f++) {
        const Field *field = &sheet->fields.at[f];
        if (!is_time_column(field))
            continue;
        units.in_cells |= field->stamps || field->seen.span_line;
        Word unit = header_unit(field);
        if (!*unit.text)
            continue;
        units.own_header &= field->heading.own;
        if (!*units.shared.text)
            units.shared = unit;
        units.differ |= strcmp(unit.text, units.shared.text) != 0;
    }
    return units;
}

/* For plain numbers that nothing gives a unit: that of the rest of the header, that of the
 * producer, or the second. */
static double assumed_unit(Units units) {
    if (unit_named(units.shared.text) != 0)
        return unit_named(units.shared.text);
    return units.usual != 0 ? units.usual : 1;
}

/* Gives a unit to the plain numbers of a column that must be turned into seconds. */
static Status decide_plain(const Sheet *sheet, Units units, Field *field, bool *assumed,
                           Error *err) {
    const char *name = sheet_name(sheet, field->column);
    Word own = header_unit(field);
    double *unit = &field->format.unit;
    *unit = unit_named(own.text) != 0 ? unit_named(own.text) : sheet->options->unit;
    *assumed = *unit == 0 && !field->stamps && field->seen.plain_line;
    if (!*assumed)
        return ALP_OK;
    if (*own.text)
        return INVALID(err,
                       "the times in '%.40s' must be converted, but '%s' is not a known unit; give "
                       "theirs with --unit ms, s, min, h or d",
                       name, own.text);
    if (units.differ)
        return INVALID(err,
                       "the numbers in '%.40s' have no unit, and other columns have several; give "
                       "theirs with --unit ms, s, min, h or d",
                       name);
    *unit = assumed_unit(units);
    return ALP_OK;
}

/* Says what the 1 in 1:30 is, where anything does. */
static Status decide_clock(const Sheet *sheet, Field *field, Instance *instance, Error *err) {
    double *clock_unit = &field->format.clock_unit;
    *clock_unit = unit_of_clock(field->heading.unit.text);
    if (*clock_unit != 0 || !field->seen.short_clock_line)
        return ALP_OK;
    if (role_is_moment(field->role))
        *clock_unit = HOUR; /* a time of day */
    else if (sheet->producer->clock_unit != 0)
        *clock_unit = sheet->producer->clock_unit;
    else if (field->format.unit == HOUR || field->format.unit == MINUTE)
        *clock_unit = field->format.unit;
    else
        return ALP_OK;
    return instance_note(instance, err,
                         "in '%.40s', a time like 1:30 is read as %s (first on line %zu); (hh:mm) "
                         "or (mm:ss) after the column's name settles it",
                         sheet_name(sheet, field->column),
                         *clock_unit == HOUR ? "hours and minutes" : "minutes and seconds",
                         field->seen.short_clock_line);
}

static Status convert_to_seconds(Sheet *sheet, Units units, Instance *instance, Error *err) {
    const char *first = NULL;
    size_t count = 0;
    for (size_t f = 0; f < sheet->fields.count; f++) {
        Field *field = &sheet->fields.at[f];
        if (!is_time_column(field))
            continue;
        bool assumed;
        TRY_AT(decide_plain(sheet, units, field, &assumed, err), err, "%s",
               sheet->header.source->name);
        TRY(decide_clock(sheet, field, instance, err));
        if (assumed && !first)
            first = sheet_name(sheet, field->column);
        count += assumed;
    }
    if (!first)
        return ALP_OK;
    double unit = assumed_unit(units);
    return instance_note(
        instance, err,
        "the numbers in '%.40s'%s have no unit, and are taken as %s; --unit gives them another",
        first, count > 1 ? word(" and %zu more", count - 1).text : "",
        unit == 1 ? "seconds"
                  : word("%s, like the other times%s", unit_name(unit),
                         *units.shared.text ? "" : " in such logs")
                        .text);
}

static Status refuse_unit_of_ratio(const Sheet *sheet, const Field *field, Error *err) {
    if (!*field->heading.unit.text || field->stated)
        return ALP_OK;
    return sheet_place(sheet, sheet->header.number, field->column,
                       INVALID(err, "a coefficient of variation is a plain number, not in '%s'",
                               field->heading.unit.text),
                       err);
}

/* The unit of the durations, if all are plain numbers in one; otherwise the second. */
static double durations_unit(const Sheet *sheet) {
    double unit = 0;
    for (size_t f = 0; f < sheet->fields.count; f++) {
        const Field *field = &sheet->fields.at[f];
        if (field->column == NO_COLUMN ||
            !(role_is_duration(field->role) || field->role == ROLE_END))
            continue;
        if (field->stamps || field->seen.span_line || (unit != 0 && unit != field->format.unit))
            return 1;
        unit = field->format.unit;
    }
    return unit != 0 ? unit : 1;
}

Status units_decide(Sheet *sheet, Instance *instance, Error *err) {
    TRY(refuse_unit_of_ratio(sheet, &sheet->fields.at[ROLE_CV], err));
    TRY(refuse_unit_of_ratio(sheet, &sheet->fields.at[ROLE_CV2], err));
    Units units = units_of(sheet);
    double shared = unit_named(units.shared.text);
    bool one_unit =
        !units.in_cells && !units.differ && sheet->options->unit == 0 && units.usual == 0;
    /* An instance in the format of release 1.0 keeps its numbers. */
    if (one_unit && (units.own_header || shared == 0)) {
        sheet->unit = units.shared;
        instance->unit = units.shared;
        instance->unit_seconds = shared == 1;
        if (shared == 0 || shared == 1)
            return ALP_OK;
        return instance_note(instance, err,
                             "all times are in %s, and so are the results; --unit %s gives them "
                             "in seconds",
                             units.shared.text, units.shared.text);
    }
    sheet->unit = word("s");
    TRY(convert_to_seconds(sheet, units, instance, err));
    instance->unit_seconds = durations_unit(sheet);
    instance->unit = word("%s", unit_name(instance->unit_seconds));
    return ALP_OK;
}

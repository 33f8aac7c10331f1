#include "files/columns/describe.h"

#include "files/values/unit.h"

#include <string.h>

static const char *kind_of(const Sheet *sheet) {
    if (sheet_has_producer(sheet))
        return sheet->producer->kind;
    switch (sheet->header.dialect.delimiter) {
    case ',':
        return "a table with commas";
    case ';':
        return "a table with semicolons";
    case '\t':
        return "a table with tabs";
    case '|':
        return "a table with bars";
    default:
        return "a table with blanks";
    }
}

static Word format_of(const Sheet *sheet, const Field *field) {
    static const char *const orders[] = {[DATES_UNKNOWN] = "",
                                         [DATES_DMY] = ", day first",
                                         [DATES_MDY] = ", month first",
                                         [DATES_YMD] = ", year first",
                                         [DATES_SERIAL] = ", as counts of days"};
    if (!role_is_number(field->role))
        return (Word){{0}};
    if (field->stamps)
        return word("dates%s", orders[field->order]);
    const char *mark = field->format.notation.mark == MARK_COMMA ? ", decimal comma" : "";
    const char *unit = field->format.unit != 0 ? unit_name(field->format.unit) : sheet->unit.text;
    if (!role_is_time(field->role) || !*unit)
        return word("numbers%s", mark);
    if (field->seen.span_line && !field->seen.plain_line)
        return word("times with their units%s", mark);
    return word("%snumbers in %.10s%s", field->seen.span_line ? "times with their units, " : "",
                unit, mark);
}

/* A column has a line for each of its roles. */
static Status describe_column(const Sheet *sheet, size_t column, const Field *wide,
                              Reading *reading, Error *err) {
    const char *name = sheet_name(sheet, column);
    size_t before = reading->columns.count;
    for (Role role = 0; role < (Role)SINGLE_ROLES; role++) {
        const Field *field = &sheet->fields.at[role];
        if (field->column == column)
            TRY(reading_add_column(reading, name, role_name(role), format_of(sheet, field).text,
                                   err));
    }
    if (wide)
        TRY(reading_add_column(reading, name, word("mean:%s", wide->heading.machine).text,
                               format_of(sheet, wide).text, err));
    for (size_t k = 0; k < sheet->group_by.count; k++)
        if (sheet->group_by.at[k] == column)
            TRY(reading_add_column(reading, name, "group-by", "", err));
    if (reading->columns.count > before || (!*name && column >= records_filled(&sheet->header)))
        return ALP_OK;
    return reading_add_column(reading, name, role_name(ROLE_IGNORE), "", err);
}

Status describe_sheet(const Sheet *sheet, Reading *reading, Error *err) {
    reading->kind = kind_of(sheet);
    if (*sheet->unit.text)
        TRY(reading_keep(reading, sheet->unit.text, &reading->unit, err));
    AUTO(pool_free) Pool pool = {0};
    size_t *wide_field = POOL_NEW(&pool, size_t, sheet->columns.count);
    TRY(pool_check(&pool, err));
    for (size_t f = SINGLE_ROLES; f < sheet->fields.count; f++)
        wide_field[sheet->fields.at[f].column] = f;
    for (size_t c = 0; c < sheet->columns.count; c++) {
        const Field *wide = wide_field[c] ? &sheet->fields.at[wide_field[c]] : NULL;
        TRY(describe_column(sheet, c, wide, reading, err));
    }
    return ALP_OK;
}

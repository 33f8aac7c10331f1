#include "files/columns/sheet.h"

#include "files/text.h"
#include "files/values/unit.h"

#include <string.h>

void sheet_free(Sheet *sheet) {
    records_free(&sheet->header);
    free(sheet->columns.at);
    free(sheet->fields.at);
    free(sheet->group_by.at);
}

double field_unix_unit(const Field *field) {
    double unit = unit_of_unix_time(field->seen.least);
    return !field->stamps && unit == unit_of_unix_time(field->seen.most) ? unit : 0;
}

bool sheet_has_duration(const Sheet *sheet) {
    return sheet_has(sheet, ROLE_MEAN) || sheet_has(sheet, ROLE_VALUES) ||
           sheet_has(sheet, ROLE_END) || sheet_wide_count(sheet);
}

bool sheet_has_spread(const Sheet *sheet) {
    return sheet_has(sheet, ROLE_CV2) || sheet_has(sheet, ROLE_CV) || sheet_has(sheet, ROLE_SD) ||
           sheet_has(sheet, ROLE_VALUES);
}

bool sheet_is_log(const Sheet *sheet) {
    return sheet->fields.at[ROLE_MEAN].heading.measured || sheet_has(sheet, ROLE_END) ||
           sheet->group_by.count;
}

bool sheet_is_long_form(const Sheet *sheet) {
    /* A usual name like `process` may stand for a kind of job as well as for one job. */
    const Field *job = &sheet->fields.at[ROLE_JOB];
    return sheet_has(sheet, ROLE_MACHINE) && (job->heading.own || job->stated) &&
           !sheet->group_by.count;
}

size_t sheet_find(const Sheet *sheet, const char *names) {
    for (size_t c = 0; c < sheet->columns.count; c++)
        if (text_among(sheet->columns.at[c].heading.folded.text, names))
            return c;
    return NO_COLUMN;
}

size_t sheet_find_best(const Sheet *sheet, const char *names) {
    for (Word name; text_next_word(&names, &name);) {
        size_t column = sheet_find(sheet, name.text);
        if (column != NO_COLUMN && sheet->columns.at[column].use != COLUMN_DISMISSED)
            return column;
    }
    return NO_COLUMN;
}

size_t sheet_find_role(const Sheet *sheet, Role role) {
    for (size_t c = 0; c < sheet->columns.count; c++)
        if (sheet->columns.at[c].heading.role == role &&
            sheet->columns.at[c].use != COLUMN_DISMISSED)
            return c;
    return NO_COLUMN;
}

bool sheet_groups_by(const Sheet *sheet, size_t column) {
    for (size_t k = 0; k < sheet->group_by.count; k++)
        if (sheet->group_by.at[k] == column)
            return true;
    return false;
}

bool sheet_names_ids(const Sheet *sheet, size_t column) {
    return text_among(sheet->columns.at[column].heading.folded.text,
                      "jobid|jobidraw|jobnumber|jobno|id|taskid|caseid|processid|pid");
}

size_t sheet_label_column(const Sheet *sheet) {
    if (sheet_has(sheet, ROLE_JOB))
        return sheet->fields.at[ROLE_JOB].column;
    return sheet->columns.at[0].use == COLUMN_DISMISSED ? NO_COLUMN : 0;
}

NameList sheet_names(const Sheet *sheet, bool only_unused) {
    NameList list = {{0}};
    size_t left_out = 0;
    for (size_t c = 0; c < sheet->columns.count; c++) {
        if (!*sheet_name(sheet, c) || (only_unused && sheet->columns.at[c].use != COLUMN_UNUSED))
            continue;
        size_t length = strlen(list.text);
        /* One word's room for this name, and one for the count of the rest. */
        if (length + 2 * sizeof(Word) > sizeof list.text)
            left_out++;
        else
            format_into(list.text + length, sizeof(Word), "%s'%.50s'", length ? ", " : "",
                        sheet_name(sheet, c));
    }
    if (left_out)
        format_into(list.text + strlen(list.text), sizeof(Word), " and %zu more", left_out);
    return list;
}

Word sheet_typed_name(const Sheet *sheet, size_t column) {
    enum { LONGEST = 40 };
    const char *name = sheet_name(sheet, column);
    bool plain = true;
    for (const char *c = name; *c; c++)
        plain &= text_is_letter(*c) || text_is_digit(*c) || *c == '_';
    if (!*name || strlen(name) > LONGEST || strpbrk(name, "'\n,"))
        return word("%zu", column + 1);
    return word(plain ? "%s" : "'%s'", name);
}

Status sheet_place(const Sheet *sheet, size_t line, size_t column, Status status, Error *err) {
    const char *file = sheet->header.source->name;
    if (status != ALP_OK && column == NO_COLUMN)
        error_prefix(err, "%s, line %zu", file, line);
    else if (status != ALP_OK)
        error_prefix(err, "%s, line %zu, column %zu (%.40s)", file, line, column + 1,
                     sheet_name(sheet, column));
    return status;
}

Status sheet_rows(const Sheet *sheet, Rows *rows, Error *err) {
    TRY(rows_start(&sheet->header, rows, err));
    rows->hash_may_name = sheet->fields.at[ROLE_JOB].column == 0;
    rows->units_line = sheet->units_line;
    return ALP_OK;
}

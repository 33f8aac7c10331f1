#include "files/jobs/unusable.h"

#include "files/columns/recognise.h"
#include "files/text.h"

#include <string.h>

/* A table in our own format must be whole, unless the user has named its column of durations. */
static bool may_have_gaps(const Sheet *sheet) {
    return sheet_is_log(sheet) || sheet->fields.at[ROLE_MEAN].stated;
}

Telltales unusable_telltales(const Sheet *sheet) {
    const Producer *producer = sheet->producer;
    return (Telltales){.name = sheet_find(sheet, producer->names),
                       .owner = sheet_find(sheet, producer->owners),
                       .end = producer->open_end ? sheet_find(sheet, "end") : NO_COLUMN,
                       .any = sheet_has_producer(sheet) || may_have_gaps(sheet) ||
                              sheet_has(sheet, ROLE_STATE) ||
                              sheet->fields.at[ROLE_RELEASE].stamps};
}

bool unusable_step(const Telltales *telltales, const Row *row) {
    const Sheet *sheet = row->sheet;
    const Producer *producer = sheet->producer;
    if (!producer->step_mark)
        return false;
    if (sheet->id_column == NO_COLUMN && telltales->owner != NO_COLUMN)
        return !*records_field(row->cells, telltales->owner);
    if (sheet->id_column == NO_COLUMN)
        return text_among(records_field(row->cells, telltales->name), producer->step_names);
    const char *id = records_field(row->cells, sheet->id_column);
    size_t length = recognise_id_length(producer, id);
    return length && sheet->has_whole_jobs && id[length] == producer->step_mark;
}

static bool is_missing(const Row *row, Role role) {
    return sheet_has(row->sheet, role) && cell_is_missing(row_text(row, role));
}

/* An empty release is 0 among numbers, and in the long form another row may give it. */
static bool has_unknown_release(const Row *row) {
    const char *text = row_text(row, ROLE_RELEASE);
    if (!sheet_has(row->sheet, ROLE_RELEASE) || sheet_is_long_form(row->sheet))
        return false;
    if (row_field(row, ROLE_RELEASE)->stamps)
        return cell_is_missing(text);
    return may_have_gaps(row->sheet) && *text && (cell_is_missing(text) || strcmp(text, "-1") == 0);
}

Skip unusable_row(const Telltales *telltales, const Row *row) {
    const Sheet *sheet = row->sheet;
    const Producer *producer = sheet->producer;
    if (!telltales->any)
        return NOT_SKIPPED;
    if (row_has_state(row, "pending|pd|queued") || row_has_state(row, producer->never_ran) ||
        is_missing(row, ROLE_START))
        return SKIP_NEVER_RAN;
    if (row_has_state(row, "running|r|suspended") || is_missing(row, ROLE_END))
        return SKIP_UNFINISHED;
    if (telltales->end != NO_COLUMN &&
        strcmp(records_field(row->cells, telltales->end), producer->open_end) == 0) {
        bool has_run = strpbrk(row_text(row, ROLE_MEAN), "123456789");
        return has_run ? SKIP_UNFINISHED : SKIP_NEVER_RAN;
    }
    if (may_have_gaps(sheet) && is_missing(row, ROLE_MEAN) && !*row_text(row, ROLE_VALUES))
        return SKIP_UNKNOWN_RUN_TIME;
    return has_unknown_release(row) ? SKIP_UNKNOWN_SUBMIT : NOT_SKIPPED;
}

Skip unusable_duration(const Row *row, double mean) {
    if (mean == 0)
        return row_has_state(row, "cancelled|canceled|ca|deadline|revoked") ? SKIP_NEVER_RAN
                                                                            : SKIP_ZERO_RUN_TIME;
    return mean < 0 && may_have_gaps(row->sheet) ? SKIP_UNKNOWN_RUN_TIME : NOT_SKIPPED;
}

#include "files/jobs/repeats.h"

#include "base/hash.h"
#include "files/text.h"

void repeats_free(Repeats *repeats) {
    index_map_free(&repeats->ids);
    index_map_free(&repeats->later_runs);
    free(repeats->firsts.at);
}

static bool has_moments(const Sheet *sheet) {
    return sheet_has(sheet, ROLE_RELEASE) || sheet_has(sheet, ROLE_START);
}

bool repeats_are_possible(const Sheet *sheet) {
    size_t id = sheet->id_column;
    if (sheet_is_long_form(sheet))
        return false;
    if (id == NO_COLUMN)
        return sheet->joined && has_moments(sheet);
    return sheet->ids_repeat &&
           (sheet_has_producer(sheet) || has_moments(sheet) || sheet_names_ids(sheet, id));
}

/* What tells one run from another. A known producer's id and times do, though the state and other
 * columns may change from one export to the next. Otherwise it takes the whole row. */
static uint64_t hash_run(const Row *row, const char *id) {
    static const Role times[] = {ROLE_RELEASE, ROLE_START, ROLE_END, ROLE_MEAN};
    const Sheet *sheet = row->sheet;
    uint64_t hash = hash_text(HASH_START, id);
    if (sheet_has_producer(sheet) && *id && has_moments(sheet)) {
        for (size_t k = 0; k < COUNT_OF(times); k++)
            hash = hash_text(hash, row_text(row, times[k]));
        return hash;
    }
    for (size_t c = 0; c < records_filled(row->cells); c++)
        hash = hash_text(hash, records_field(row->cells, c));
    /* Without their times, two runs that were cut off at the same limit look alike. */
    if (row_has_state(row, sheet->producer->rerun))
        hash = hash_integer(hash, row->cells->number);
    return hash;
}

/* The id without the number of a part. */
static uint64_t hash_job(const Producer *producer, const char *id) {
    uint64_t hash = HASH_START;
    for (; *id && !(*id == producer->part_mark && text_is_digit(id[1])); id++)
        hash = hash_byte(hash, (unsigned char)*id);
    return hash;
}

static void count(Repeated *repeated, const Row *row, const char *id, size_t earlier_line) {
    if (!repeated->count)
        *repeated = (Repeated){0, row->cells->number, earlier_line, word("%.40s", id)};
    repeated->count++;
}

/* Jobs may well be alike in every cell, unless a known producer gave them one id, or a log has them
 * on both sides of a repeated header. */
static bool is_certain_copy(const Sheet *sheet, bool across_header) {
    if (sheet->id_column == NO_COLUMN)
        return false;
    bool is_log = sheet_is_log(sheet) || sheet->fields.at[ROLE_RELEASE].stamps;
    return sheet_has_producer(sheet) || (across_header && is_log && has_moments(sheet));
}

Status repeats_judge(Repeats *repeats, const Row *row, size_t header_again, Skip *reason) {
    const Sheet *sheet = row->sheet;
    const char *id = records_field(row->cells, sheet->id_column);
    bool has_id = sheet->id_column != NO_COLUMN;
    /* An id that is missing or cut short is shared by jobs that differ. */
    if (has_id && (cell_is_missing(id) || cell_is_cut(id)))
        return ALP_OK;
    FirstRow now = {hash_run(row, id), hash_text(HASH_START, id), row->cells->number};
    uint64_t key = has_id ? hash_job(sheet->producer, id) : now.run;
    size_t index = index_map_get(&repeats->ids, key);
    if (index == NO_INDEX) {
        TRY_PUSH(repeats->firsts, now, row->err);
        return index_map_put(&repeats->ids, key, repeats->firsts.count - 1, row->err);
    }
    FirstRow first = repeats->firsts.at[index];
    if (now.whole_id != first.whole_id) {
        /* With no mark for parts, two different ids share their hash by chance. */
        if (sheet->producer->part_mark)
            *reason = SKIP_JOB_PART;
        return ALP_OK;
    }
    size_t copied =
        now.run == first.run ? first.line : index_map_get(&repeats->later_runs, now.run);
    if (copied == NO_INDEX) {
        count(&repeats->reruns, row, id, first.line);
        return index_map_put(&repeats->later_runs, now.run, now.line, row->err);
    }
    bool across_header = copied < header_again;
    if (is_certain_copy(sheet, across_header)) {
        *reason = SKIP_REPEATED;
        return ALP_OK;
    }
    repeats->copy_across_header |= across_header;
    count(&repeats->copies, row, id, copied);
    return ALP_OK;
}

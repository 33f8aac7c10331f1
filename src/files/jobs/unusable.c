#include "files/jobs/unusable.h"

#include "files/text.h"

#include <string.h>

/* Slurm calls a step 501.batch, 501_7.0 or 501+1.extern. A + at the end marks a cut. */
static bool is_step(Row *row) {
    const char *id = records_field(row->cells, row->sheet->slurm_id);
    if (!text_is_digit(*id) || !row->sheet->has_whole_jobs)
        return false;
    const char *rest = id + strspn(id, "0123456789_+");
    if (!*rest && rest[-1] == '+')
        row_remark(row, REMARK_SHORT_ID);
    return *rest == '.';
}

/* A state may be cut short or go on, as in "CANCELLED by 1000". */
static bool has_state(const Row *row, const char *states) {
    const char *state = row_text(row, ROLE_STATE);
    if (!*state)
        return false;
    Word first = {{0}};
    size_t length = strcspn(state, " +");
    memcpy(first.text, state, length < sizeof first.text ? length : 0);
    return text_among(first.text, states);
}

static bool is_missing(const Row *row, Role role) {
    return sheet_has(row->sheet, role) && cell_is_missing(row_text(row, role));
}

/* A table in our own format must be whole, unless the user has named its column of durations. */
static bool may_have_gaps(const Sheet *sheet) {
    return sheet_is_log(sheet) || sheet->fields.at[ROLE_MEAN].stated;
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

Skip unusable_row(Row *row) {
    const Sheet *sheet = row->sheet;
    if (is_step(row))
        return SKIP_JOB_STEP;
    if (has_state(row, "pending|pd|queued") || is_missing(row, ROLE_START))
        return SKIP_NEVER_RAN;
    if (has_state(row, "running|r|suspended") || is_missing(row, ROLE_END))
        return SKIP_UNFINISHED;
    if (strcmp(records_field(row->cells, sheet->slurm_end), "Unknown") == 0) {
        bool has_run = strpbrk(row_text(row, ROLE_MEAN), "123456789");
        return has_run ? SKIP_UNFINISHED : SKIP_NEVER_RAN;
    }
    if (may_have_gaps(sheet) && is_missing(row, ROLE_MEAN) && !*row_text(row, ROLE_VALUES))
        return SKIP_UNKNOWN_RUN_TIME;
    return has_unknown_release(row) ? SKIP_UNKNOWN_SUBMIT : NOT_SKIPPED;
}

Skip unusable_duration(const Row *row, double mean) {
    if (mean == 0)
        return has_state(row, "cancelled|canceled|ca|deadline|revoked") ? SKIP_NEVER_RAN
                                                                        : SKIP_ZERO_RUN_TIME;
    return mean < 0 && may_have_gaps(row->sheet) ? SKIP_UNKNOWN_RUN_TIME : NOT_SKIPPED;
}

#include "files/columns/history.h"

#include "files/name_index.h"
#include "files/text.h"
#include "model/groups.h"

enum { SAMPLED_ROWS = 1000, SAMPLED_COLUMNS = 64 };

typedef struct {
    size_t rows;
    size_t distinct[SAMPLED_COLUMNS]; /* the different words in each column; figures do not count */
} Sample;

static Status take_sample(const Sheet *sheet, Sample *sample, Error *err) {
    AUTO(rows_free) Rows rows = {0};
    AUTO(name_index_free) NameIndex words = {0};
    TRY(sheet_rows(sheet, &rows, err));
    for (; sample->rows < SAMPLED_ROWS; sample->rows++) {
        bool found;
        TRY(rows_next(&rows, &found, err));
        if (!found)
            break;
        for (size_t c = 0; c < SAMPLED_COLUMNS; c++) {
            const char *text = records_field(&rows.cells, c);
            size_t known = words.entries.count;
            size_t number;
            if (text_is_digit(text[*text == '-']) || cell_is_missing(text))
                continue;
            TRY(name_index_find(&words, c, text, &number, err));
            sample->distinct[c] += number == known;
        }
    }
    return ALP_OK;
}

/* The column whose words repeat enough for groups, and tell the most kinds of job apart. */
static size_t best_key(const Sheet *sheet, const Sample *sample) {
    size_t best = NO_COLUMN;
    size_t most = 1;
    for (size_t c = 0; c < SAMPLED_COLUMNS && c < sheet->columns.count; c++) {
        bool names_jobs = c == sheet->fields.at[ROLE_JOB].column && !sheet_is_long_form(sheet);
        bool eligible = names_jobs || sheet->columns.at[c].use == COLUMN_UNUSED;
        size_t kinds = sample->distinct[c];
        if (eligible && kinds > most && kinds * SMALLEST_GROUP <= sample->rows) {
            best = c;
            most = kinds;
        }
    }
    return best;
}

Status history_note(const Sheet *sheet, Instance *instance, Error *err) {
    if (sheet->group_by.count || sheet_has_spread(sheet) || sheet_has(sheet, ROLE_DIST) ||
        sheet_wide_count(sheet) || instance->jobs.count < 2)
        return ALP_OK;
    Sample sample = {0};
    TRY(take_sample(sheet, &sample, err));
    size_t key = best_key(sheet, &sample);
    const Field *release = &sheet->fields.at[ROLE_RELEASE];
    bool dated = (release->stamps || release->seen.unix_like) && sample.rows >= SMALLEST_GROUP;
    if (key == NO_COLUMN && sheet->slurm_id != NO_COLUMN)
        key = sheet_find(sheet, "jobname");
    if (key == NO_COLUMN && !dated && !sheet_is_log(sheet))
        return ALP_OK;
    return instance_note(instance, err,
                         "this looks like a log of past runs, but each duration is taken as known "
                         "in advance, so Δ = 0; --group-by %s draws it from those of similar jobs",
                         key == NO_COLUMN ? "NAME" : sheet_typed_name(sheet, key).text);
}

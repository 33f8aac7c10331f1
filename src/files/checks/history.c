#include "files/checks/checks.h"

#include "files/name_index.h"
#include "files/text.h"
#include "model/groups.h"

enum { SAMPLED_COLUMNS = 64 };

typedef struct {
    size_t rows;
    size_t distinct[SAMPLED_COLUMNS]; /* the different words in each column; figures do not count */
    bool cut[SAMPLED_COLUMNS];        /* it has names that are cut short */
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
            sample->cut[c] |= cell_is_cut(text);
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
        if (eligible && !sample->cut[c] && kinds > most && kinds * SMALLEST_GROUP <= sample->rows) {
            best = c;
            most = kinds;
        }
    }
    return best;
}

static Status note_past_runs(const Sheet *sheet, Instance *instance, Error *err) {
    if (sheet->group_by.count || sheet_has_spread(sheet) || sheet_has(sheet, ROLE_DIST) ||
        sheet_wide_count(sheet) || instance->jobs.count < 2)
        return ALP_OK;
    Sample sample = {0};
    TRY(take_sample(sheet, &sample, err));
    size_t key = best_key(sheet, &sample);
    const Field *release = &sheet->fields.at[ROLE_RELEASE];
    bool dated =
        (release->stamps || release->seen.most > UNIX_TIMES) && sample.rows >= SMALLEST_GROUP;
    size_t names = sheet_find(sheet, sheet->producer->names);
    if (key == NO_COLUMN && names < SAMPLED_COLUMNS && !sample.cut[names])
        key = names;
    if (key == NO_COLUMN && !dated && !sheet_is_log(sheet))
        return ALP_OK;
    return instance_note(instance, err,
                         "this looks like a log of past runs, but each duration is taken as known "
                         "in advance, so Δ = 0; --group-by %s draws it from those of similar jobs",
                         key == NO_COLUMN ? "NAME" : sheet_typed_name(sheet, key).text);
}

/* The first column that says how many processors or nodes a job took, or which. */
static size_t find_widths(const Sheet *sheet) {
    for (size_t c = 0; c < sheet->columns.count; c++) {
        const Column *column = &sheet->columns.at[c];
        const char *name = column->heading.folded.text;
        bool fits = text_contains_any(name, "processors|procs|cpus|gpus|nodes|nodelist|ncores|"
                                            "numcores|cpucores|numhosts|ofresources") ||
                    text_among(name, "cores|nproc|ncpu|numcpu|numgpu|gpunum|cpunum|nodenum|"
                                     "nodecount|cpucount|corecount|alloctres|reqtres");
        if (fits && !text_contains_any(name, "cpusec|gpusec|cpusys") &&
            column->use != COLUMN_DISMISSED && c != sheet->fields.at[ROLE_MACHINE].column)
            return c;
    }
    return NO_COLUMN;
}

Status check_history(const Checked *checked) {
    size_t widths = find_widths(checked->sheet);
    if (widths != NO_COLUMN)
        TRY(NOTE(checked, "the table has the column '%.40s', but " NO_CLUSTER_SIMULATOR,
                 sheet_name(checked->sheet, widths)));
    return note_past_runs(checked->sheet, checked->instance, checked->err);
}

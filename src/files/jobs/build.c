#include "files/jobs/build.h"

#include "files/jobs/duration.h"
#include "files/jobs/ends.h"
#include "files/jobs/group_by.h"
#include "files/jobs/machines.h"
#include "files/jobs/releases.h"
#include "files/jobs/summary.h"
#include "files/jobs/unusable.h"
#include "model/workload.h"

#include <string.h>

/* A mean of the row. In the wide form, `machine` is the place of its column among the means. */
typedef struct {
    double mean;
    size_t machine;
} MeanOn;

typedef struct {
    Row row;
    const Rows *rows;
    Provenance *provenance;
    Telltales telltales;
    bool may_repeat;
    Summary summary;
    DurationMemory memory;
    Machines machines;
    Releases releases;
    GroupBy group_by;
    VECTOR(MeanOn) options; /* the row's */
} Builder;

void provenance_free(Provenance *provenance) {
    free(provenance->lines.at);
    repeats_free(&provenance->repeats);
}

static void builder_free(Builder *builder) {
    duration_memory_free(&builder->memory);
    machines_free(&builder->machines);
    releases_free(&builder->releases);
    group_by_free(&builder->group_by);
    free(builder->options.at);
}

static const Field *field_of(const Row *row, size_t machine) {
    const Sheet *sheet = row->sheet;
    return &sheet->fields.at[sheet_wide_count(sheet) ? SINGLE_ROLES + machine : ROLE_MEAN];
}

/* A row has one mean, or in the wide form one for each machine. An infinite mean is none. */
static Status read_means(Builder *builder, Skip *reason) {
    const Row *row = &builder->row;
    size_t wide = sheet_wide_count(row->sheet);
    if (sheet_has(row->sheet, ROLE_END)) {
        MeanOn option = {0};
        TRY(ends_read(row, &option.mean, reason));
        TRY_PUSH(builder->options, option, row->err);
        return ALP_OK;
    }
    if (sheet_is_long_form(row->sheet) && cell_is_infinite(row_text(row, ROLE_MEAN)))
        return ALP_OK;
    for (size_t machine = 0; machine < (wide ? wide : 1); machine++) {
        const Field *field = field_of(row, machine);
        const char *text = row_cell(row, field);
        if (wide && (cell_is_missing(text) || cell_is_infinite(text)))
            continue;
        double mean;
        TRY(duration_mean(row, field, &builder->memory, &mean));
        TRY_PUSH(builder->options, ((MeanOn){mean, machine}), row->err);
    }
    if (builder->options.count)
        return ALP_OK;
    return row_place(row, field_of(row, 0),
                     INVALID(row->err, "job '%.60s' has no machine: all its means are empty",
                             row_text(row, ROLE_JOB)));
}

/* A job is skipped for its duration only if that is so on every machine. */
static Skip judge_means(const Builder *builder) {
    Skip reason = NOT_SKIPPED;
    for (size_t k = 0; k < builder->options.count; k++) {
        reason = unusable_duration(&builder->row, builder->options.at[k].mean);
        if (reason == NOT_SKIPPED)
            break;
    }
    return reason;
}

static Status find_job(Builder *builder, size_t *job) {
    const Row *row = &builder->row;
    Instance *instance = row->instance;
    NamedJob named = {.job = instance->jobs.count};
    if (sheet_is_long_form(row->sheet))
        TRY(machines_find_job(&builder->machines, row, instance->jobs.count, &named));
    *job = named.job;
    if (*job < instance->jobs.count)
        return ALP_OK;
    const char *name = row_text(row, ROLE_JOB);
    TRY_PUSH(builder->provenance->lines, (uint32_t)row->cells->number, row->err);
    return row_place(row, NULL, instance_add_job(instance, *name ? name : NULL, 0, 1, row->err));
}

/* `follows` says that the instance's last option is of the same row. */
static Status add_option(Builder *builder, size_t job, size_t machine, double mean, bool follows) {
    Row *row = &builder->row;
    Instance *instance = row->instance;
    const Field *field = field_of(row, machine);
    Option option = {.mean = mean};
    if (row->sheet->group_by.count) {
        instance->jobs.at[job].recorded = mean;
        TRY(group_by_add(&builder->group_by, row));
    } else if (follows && duration_shape_is_shared(row)) {
        option.shape = instance->options.at[instance->options.count - 1].shape;
    } else {
        TRY(duration_shape(row, field, &builder->memory, &option));
    }
    Option whole = {option.mean, (uint32_t)job, (uint32_t)machine, option.shape};
    return row_place(row, field, instance_add_option(instance, whole, row->err));
}

static Status add_row(Builder *builder) {
    size_t job;
    TRY(find_job(builder, &job));
    TRY(releases_read(&builder->releases, &builder->row, job));
    uint32_t machine = 0;
    if (sheet_has(builder->row.sheet, ROLE_MACHINE))
        TRY(machines_find(&builder->machines, &builder->row, job, &machine));
    for (size_t k = 0; k < builder->options.count; k++) {
        const MeanOn *option = &builder->options.at[k];
        size_t on = sheet_wide_count(builder->row.sheet) ? option->machine : machine;
        TRY(add_option(builder, job, on, option->mean, k > 0));
    }
    return ALP_OK;
}

/* In the long form, a job that takes no time counts once, however many rows it has. */
static Status skip_row(Builder *builder, Skip reason) {
    const Row *row = &builder->row;
    NamedJob named = {.line = row->cells->number};
    if (reason == SKIP_ZERO_RUN_TIME && sheet_is_long_form(row->sheet))
        TRY(machines_find_job(&builder->machines, row, NO_INDEX, &named));
    row->instance->skipped[reason] += named.line == row->cells->number;
    return ALP_OK;
}

/* Among blanks an empty cell leaves no trace, and a step has such cells. */
static Status check_length(Row *row, bool is_step) {
    bool may_be_short = is_step && row->cells->dialect.delimiter == ' ';
    if (may_be_short && records_count(row->cells) < row->sheet->columns.count)
        return ALP_OK;
    return row_check_length(row);
}

static Status judge_row(Builder *builder, Skip *reason) {
    Row *row = &builder->row;
    builder->options.count = 0;
    *reason = SKIP_SUMMARY;
    bool has_labels = row->sheet->has_labels;
    if (has_labels && summary_takes(&builder->summary, row))
        return ALP_OK;
    bool is_step = unusable_step(&builder->telltales, row);
    TRY(check_length(row, is_step));
    *reason = is_step ? SKIP_JOB_STEP : unusable_row(&builder->telltales, row);
    if (*reason == NOT_SKIPPED)
        TRY(read_means(builder, reason));
    if (*reason == NOT_SKIPPED)
        *reason = judge_means(builder);
    if (*reason == NOT_SKIPPED && builder->may_repeat)
        TRY(repeats_judge(&builder->provenance->repeats, row, builder->rows->header_again, reason));
    if (has_labels)
        summary_count(&builder->summary, row);
    return ALP_OK;
}

static Status read_rows(Builder *builder, Rows *rows, Error *err) {
    bool found;
    TRY(rows_next(rows, &found, err));
    while (found) {
        Skip reason;
        TRY(judge_row(builder, &reason));
        TRY(reason == NOT_SKIPPED ? add_row(builder) : skip_row(builder, reason));
        rows_count(rows, reason == NOT_SKIPPED ? LINE_USED : LINE_SKIPPED);
        TRY(rows_next(rows, &found, err));
    }
    return ALP_OK;
}

static Status account_for_skipped(Instance *instance, Error *err) {
    size_t skipped = workload_skipped(instance);
    if (!skipped)
        return ALP_OK;
    return instance_note(instance, err, "%zu read = %zu used + %zu skipped (%s)",
                         instance->jobs.count + skipped, instance->jobs.count, skipped,
                         skip_list(instance->skipped).text);
}

static Status finish(Builder *builder, Reading *reading, Error *err) {
    const Sheet *sheet = builder->row.sheet;
    Instance *instance = builder->row.instance;
    TRY(account_for_skipped(instance, err));
    TRY(row_note_remarks(&builder->row));
    TRY(machines_note(sheet, instance, err));
    TRY(releases_finish(&builder->releases, sheet, instance, err));
    if (sheet->group_by.count && instance->jobs.count)
        TRY(group_by_finish(&builder->group_by, sheet, instance, &reading->groups, err));
    return ALP_OK;
}

/* The wide form has an option for each filled cell of a mean. */
static size_t expected_options(const Sheet *sheet, size_t jobs) {
    size_t filled = 0;
    for (size_t machine = 0; machine < sheet_wide_count(sheet); machine++)
        filled += sheet->fields.at[SINGLE_ROLES + machine].seen.filled;
    return filled && filled <= MAX_OPTIONS ? filled : jobs;
}

Status build_jobs(const Sheet *sheet, Instance *instance, Reading *reading, Provenance *provenance,
                  Error *err) {
    AUTO(rows_free) Rows rows = {0};
    AUTO(builder_free)
    Builder builder = {.rows = &rows,
                       .provenance = provenance,
                       .telltales = unusable_telltales(sheet),
                       .may_repeat = repeats_are_possible(sheet)};
    builder.row = (Row){.sheet = sheet, .cells = &rows.cells, .instance = instance, .err = err};
    TRY(sheet_rows(sheet, &rows, err));
    TRY(machines_start(sheet, &builder.machines, instance, err));
    /* Growing step by step would copy what is there. */
    size_t expected = sheet_is_long_form(sheet) || sheet->rows > MAX_JOBS ? 0 : sheet->rows;
    TRY(VECTOR_RESERVE(instance->jobs, expected, err));
    TRY(VECTOR_RESERVE(instance->options, expected_options(sheet, expected), err));
    TRY(VECTOR_RESERVE(provenance->lines, expected, err));
    TRY(read_rows(&builder, &rows, err));
    memcpy(reading->lines, rows.lines, sizeof reading->lines);
    TRY(rows_note(&rows, instance, err));
    TRY_AT(finish(&builder, reading, err), err, "%s", sheet->header.source->name);
    return ALP_OK;
}

#include "files/columns/review.h"

#include "base/spelling.h"
#include "files/text.h"
#include "files/values/stamp.h"

#include <string.h>

static bool is_like_a_family(const char *text) {
    enum { SHORTEST = 4, SLIPS = 2 };
    Family family;
    if (family_parse(text, &family, NULL) == ALP_OK)
        return true;
    Word folded = spelling_fold(text);
    for (family = 0; family <= FAMILY_VALUES && strlen(folded.text) >= SHORTEST; family++)
        if (spelling_distance(folded.text, family_name(family)) <= SLIPS)
            return true;
    return text_among(folded.text, "normal|gaussian|erlang|triangular|beta|poisson");
}

static bool could_hold(Role role, const char *text) {
    if (role == ROLE_DIST)
        return is_like_a_family(text);
    if (role_is_number(role))
        return text_is_digit(text[strspn(text, "+-.")]) || stamp_recognise(text);
    return true;
}

/* Whether the column's first cells are all empty, or one of them would suit the role. */
static Status suits(const Sheet *sheet, size_t column, Role role, bool *suited, Error *err) {
    AUTO(rows_free) Rows rows = {0};
    TRY(sheet_rows(sheet, &rows, err));
    *suited = true;
    for (size_t k = 0; k < SAMPLED_ROWS; k++) {
        bool found;
        TRY(rows_next(&rows, &found, err));
        if (!found)
            break;
        const char *text = records_field(&rows.cells, column);
        if (!*text)
            continue;
        *suited = could_hold(role, text);
        if (*suited)
            break;
    }
    return ALP_OK;
}

/* Takes the role from a column whose cells show that its name means something else. */
static Status review_cells(Sheet *sheet, Role role, Error *err) {
    Field *field = &sheet->fields.at[role];
    if (field->stated || field->column == NO_COLUMN)
        return ALP_OK;
    bool suited;
    TRY(suits(sheet, field->column, role, &suited, err));
    if (suited)
        return ALP_OK;
    bool is_key = sheet_groups_by(sheet, field->column);
    sheet->columns.at[field->column].use = is_key ? COLUMN_USED : COLUMN_UNUSED;
    *field = (Field){.role = role, .column = NO_COLUMN};
    return ALP_OK;
}

static bool lacks(const Sheet *sheet, Role role) {
    if (role == ROLE_MEAN || role == ROLE_VALUES)
        return !sheet_has_duration(sheet);
    if (role == ROLE_CV2 || role == ROLE_CV || role == ROLE_SD)
        return !sheet_has_spread(sheet) && !sheet->group_by.count;
    return !sheet_has(sheet, role);
}

/* Refuses a name that is close to ours, but for something that we do not read. */
static Status review_unread(const Sheet *sheet, size_t column, Error *err) {
    const Heading *heading = &sheet->columns.at[column].heading;
    if (text_among(heading->folded.text, "var|variance") && lacks(sheet, ROLE_CV2))
        return INVALID(err,
                       "a variance is not read; give the spread as cv2, cv or sd, or add --column "
                       "ignore=%s",
                       sheet_typed_name(sheet, column).text);
    if (heading->machine && heading->own)
        return INVALID(err,
                       "only the mean can have a column for each machine; use the long form, with "
                       "a machine column, or add --column ignore=%s",
                       sheet_typed_name(sheet, column).text);
    return ALP_OK;
}

/* A misspelt `weight` must not quietly become weight 1. */
static Status review_spelling(const Sheet *sheet, size_t column, Error *err) {
    Role role;
    Word known = heading_near_miss(&sheet->columns.at[column].heading, &role);
    if (!*known.text || !lacks(sheet, role))
        return ALP_OK;
    bool suited;
    TRY(suits(sheet, column, role, &suited, err));
    if (!suited)
        return ALP_OK;
    Word typed = sheet_typed_name(sheet, column);
    return INVALID(err,
                   "%s, line %zu, column %zu: unknown column '%.40s'; did you mean '%s'? Say so "
                   "with --column %s=%s, or add --column ignore=%s",
                   sheet->header.source->name, sheet->header.number, column + 1,
                   sheet_name(sheet, column), known.text, role_name(role), typed.text, typed.text);
}

static Status refuse_without_duration(const Sheet *sheet, Error *err) {
    NameList names = sheet_names(sheet, false);
    size_t percentile = sheet_find(sheet, "p50|p75|p90|p95|p99|p999");
    if (percentile != NO_COLUMN && sheet->columns.at[percentile].use == COLUMN_UNUSED) {
        Word typed = sheet_typed_name(sheet, percentile);
        return INVALID(err,
                       "there is no column of durations among %s: '%.40s' looks like a percentile, "
                       "and not a machine. Take it as the duration with --column mean=%s, or name "
                       "each machine's column, as in --column mean:first=%s",
                       names.text, sheet_name(sheet, percentile), typed.text, typed.text);
    }
    const Producer *producer = sheet->producer;
    if (producer->advice)
        return INVALID(err,
                       "there is no column of run times among %s%s%s; %s, or name the column with "
                       "--column mean=NAME",
                       names.text, producer->caution ? ". " : "",
                       producer->caution ? producer->caution : "", producer->advice);
    return INVALID(err,
                   "there is no column of durations among %s. Name it with --column mean=NAME, or "
                   "the two ends with --column start=NAME --column end=NAME, or each machine's "
                   "with --column mean:MACHINE=NAME",
                   names.text);
}

static Status review_form(const Sheet *sheet, Error *err) {
    bool single = sheet_has(sheet, ROLE_MEAN) || sheet_has(sheet, ROLE_VALUES);
    bool by_ends = sheet_has(sheet, ROLE_START) && sheet_has(sheet, ROLE_END);
    if (!single && !by_ends && !sheet_wide_count(sheet))
        return refuse_without_duration(sheet, err);
    if ((sheet_has(sheet, ROLE_START) || sheet_has(sheet, ROLE_END)) &&
        (single || sheet_wide_count(sheet)))
        return INVALID(err, "--column gives the duration twice: directly, and as end less start");
    if (sheet_wide_count(sheet) && (single || sheet_has(sheet, ROLE_MACHINE)))
        return INVALID(err,
                       "a column for each machine cannot be mixed with a mean, values or machine "
                       "column; choose with --column mean=NAME or --column ignore=NAME, among %s",
                       sheet_names(sheet, false).text);
    if (sheet->group_by.count &&
        (sheet_wide_count(sheet) || sheet_has_spread(sheet) || sheet_has(sheet, ROLE_DIST)))
        return INVALID(err,
                       "--group-by needs one run time in each row, but the table has a spread, a "
                       "distribution or a column for each machine; leave those out with --column "
                       "ignore=NAME, among %s",
                       sheet_names(sheet, false).text);
    return ALP_OK;
}

/* Warns of a column that misleads, and of steps that may pass for jobs. */
static Status note_producer(const Sheet *sheet, Instance *instance, Error *err) {
    const Producer *producer = sheet->producer;
    for (size_t c = 0; c < sheet->columns.count; c++) {
        const Column *column = &sheet->columns.at[c];
        if (column->explained && column->heading.role == ROLE_IGNORE &&
            column->use != COLUMN_DISMISSED)
            TRY(instance_note(instance, err, "%s", producer->caution));
    }
    if (!producer->step_mark || sheet->id_column != NO_COLUMN)
        return ALP_OK;
    return instance_note(instance, err,
                         "without a column of ids, steps cannot be told from jobs for certain; %s",
                         producer->advice);
}

static Status note_ignored(const Sheet *sheet, Instance *instance, Error *err) {
    size_t count = 0;
    for (size_t c = 0; c < sheet->columns.count; c++)
        count += sheet->columns.at[c].use == COLUMN_UNUSED && *sheet_name(sheet, c);
    if (!count)
        return ALP_OK;
    TRY(instance_note(
        instance, err, "the column%s %s %s ignored%s", count > 1 ? "s" : "",
        sheet_names(sheet, true).text, count > 1 ? "are" : "is",
        sheet_has(sheet, ROLE_RELEASE)
            ? ""
            : ", and all jobs are released at 0; --column release=NAME changes that"));
    size_t priority = sheet_find(sheet, "priority|prio");
    if (priority == NO_COLUMN || sheet->columns.at[priority].use != COLUMN_UNUSED ||
        sheet_has(sheet, ROLE_WEIGHT))
        return ALP_OK;
    return instance_note(instance, err,
                         "a priority may run either way; if a larger one is more urgent, add "
                         "--column weight=%s",
                         sheet_typed_name(sheet, priority).text);
}

Status review_roles(Sheet *sheet, Instance *instance, Error *err) {
    size_t line = sheet->header.number ? sheet->header.number : 1;
    if (!sheet->header.number)
        TRY(instance_note(instance, err, "the table has no header, so its first row is a job"));
    /* A family is also a set of jobs that share a setup, and `submitted` may hold yes or no. */
    if (strcmp(sheet->fields.at[ROLE_DIST].heading.folded.text, "family") == 0)
        TRY(review_cells(sheet, ROLE_DIST, err));
    if (!sheet->fields.at[ROLE_RELEASE].heading.own)
        TRY(review_cells(sheet, ROLE_RELEASE, err));
    for (size_t c = 0; c < sheet->columns.count; c++) {
        const Column *column = &sheet->columns.at[c];
        if (column->use != COLUMN_UNUSED || column->heading.role != ROLE_IGNORE ||
            column->explained)
            continue;
        TRY(sheet_place(sheet, line, c, review_unread(sheet, c, err), err));
        TRY(review_spelling(sheet, c, err));
    }
    TRY(sheet_place(sheet, line, NO_COLUMN, review_form(sheet, err), err));
    const Field *start = &sheet->fields.at[ROLE_START];
    const Field *end = &sheet->fields.at[ROLE_END];
    if (end->column != NO_COLUMN && !(start->stated && end->stated))
        TRY(instance_note(instance, err,
                          "the duration is '%.40s' less '%.40s'; --column mean=NAME takes it from "
                          "one column",
                          sheet_name(sheet, end->column), sheet_name(sheet, start->column)));
    TRY(note_producer(sheet, instance, err));
    return note_ignored(sheet, instance, err);
}

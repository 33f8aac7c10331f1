#include "files/columns/roles.h"

#include "base/spelling.h"
#include "files/columns/recognise.h"
#include "files/text.h"

#include <string.h>

static Status add_columns(Sheet *sheet, Error *err) {
    sheet->width = records_filled(&sheet->header);
    for (size_t c = 0; c < sheet->width; c++)
        sheet->has_unnamed |= !*sheet_name(sheet, c);
    for (size_t c = 0; c < records_count(&sheet->header); c++)
        TRY_PUSH(sheet->columns, (Column){.heading = heading_parse(sheet_name(sheet, c))}, err);
    for (Role role = 0; role < (Role)SINGLE_ROLES; role++) {
        Field absent = {.role = role, .column = NO_COLUMN};
        TRY_PUSH(sheet->fields, absent, err);
    }
    return ALP_OK;
}

static Field field_of(Sheet *sheet, size_t column, Role role, bool stated) {
    sheet->columns.at[column].use = COLUMN_USED;
    return (Field){.role = role,
                   .column = column,
                   .stated = stated,
                   .heading = sheet->columns.at[column].heading};
}

/* ---- What the user says ---- */

static bool is_called(const char *text, const char *name) {
    return strcmp(text, name) == 0;
}

static Status find_named(const Sheet *sheet, const char *name,
                         bool (*matches)(const char *, const char *), size_t *column, Error *err) {
    for (size_t c = 0; c < sheet->columns.count; c++) {
        if (!matches(sheet_name(sheet, c), name))
            continue;
        if (*column != NO_COLUMN)
            return INVALID(err, "'%.60s' could be column %zu or column %zu; give its number", name,
                           *column + 1, c + 1);
        *column = c;
    }
    return ALP_OK;
}

/* By its exact name, by a name that differs in letter case or unit, or by its number. */
static Status find_column(const Sheet *sheet, const char *name, size_t *column, Error *err) {
    *column = NO_COLUMN;
    TRY(find_named(sheet, name, is_called, column, err));
    if (*column == NO_COLUMN)
        TRY(find_named(sheet, name, heading_answers_to, column, err));
    size_t number = heading_column_number(name);
    if (*column == NO_COLUMN && number >= 1 && number <= sheet->columns.count)
        *column = number - 1;
    if (*column != NO_COLUMN)
        return ALP_OK;
    Suggestion suggestion = {.typed = name};
    for (size_t c = 0; c < sheet->columns.count; c++)
        suggestion_offer(&suggestion, sheet_name(sheet, c));
    return INVALID(err, "there is no column '%.60s' among %s%s", name,
                   sheet_names(sheet, false).text, suggestion_hint(&suggestion, "").text);
}

static Status take_stated(Sheet *sheet, const NamedColumn *named, Error *err) {
    size_t column;
    TRY(find_column(sheet, named->column, &column, err));
    ColumnUse before = sheet->columns.at[column].use;
    if (before == (named->role == ROLE_IGNORE ? COLUMN_USED : COLUMN_DISMISSED))
        return INVALID(err, "'%.60s' cannot be both ignored and read", named->column);
    if (named->role == ROLE_IGNORE) {
        sheet->columns.at[column].use = COLUMN_DISMISSED;
        return ALP_OK;
    }
    Field field = field_of(sheet, column, named->role, true);
    field.heading.machine = named->machine;
    if (named->role == ROLE_MACHINE_MEAN)
        TRY_PUSH(sheet->fields, field, err);
    else
        sheet->fields.at[named->role] = field;
    return ALP_OK;
}

/* A column to group by keeps the role that its name gives it. */
static Status take_group_key(Sheet *sheet, const char *name, Error *err) {
    size_t column;
    TRY(find_column(sheet, name, &column, err));
    TRY_PUSH(sheet->group_by, column, err);
    if (sheet->columns.at[column].use == COLUMN_UNUSED)
        sheet->columns.at[column].use = COLUMN_USED;
    return ALP_OK;
}

/* ---- What the names say ---- */

/* Once the user has said where the durations are, no name adds another source of them. */
static bool states_duration(const Sheet *sheet) {
    for (size_t f = 0; f < sheet->fields.count; f++) {
        const Field *field = &sheet->fields.at[f];
        if (field->stated && (role_is_duration(field->role) || field->role == ROLE_END))
            return true;
    }
    return sheet->fields.at[ROLE_START].stated;
}

/* Of two columns for one role, says whether the later one takes it. */
static Status displaces(const Sheet *sheet, const Field *field, size_t column, bool *takes,
                        Error *err) {
    const Heading *earlier = &field->heading;
    const Heading *later = &sheet->columns.at[column].heading;
    *takes = !field->stated && !earlier->own && (later->own || later->rank < earlier->rank);
    if (field->stated || !earlier->own || !later->own)
        return ALP_OK;
    /* Tables often have both a number and a name for a job. */
    if (field->role == ROLE_JOB && strcmp(earlier->folded.text, later->folded.text) != 0) {
        *takes = strcmp(later->folded.text, "job") == 0;
        return ALP_OK;
    }
    return INVALID(err,
                   "'%.40s' means the same as '%.40s' in column %zu; choose one, as in --column "
                   "%s=%zu",
                   sheet_name(sheet, column), sheet_name(sheet, field->column), field->column + 1,
                   role_name(field->role), column + 1);
}

static Status offer(Sheet *sheet, size_t column, Error *err) {
    Role role = sheet->columns.at[column].heading.role;
    if (role == ROLE_MACHINE_MEAN) {
        TRY_PUSH(sheet->fields, field_of(sheet, column, role, false), err);
        return ALP_OK;
    }
    Field *field = &sheet->fields.at[role];
    if (field->column != NO_COLUMN) {
        bool takes;
        TRY(displaces(sheet, field, column, &takes, err));
        if (!takes)
            return ALP_OK;
        sheet->columns.at[field->column].use = COLUMN_UNUSED;
    }
    *field = field_of(sheet, column, role, false);
    return ALP_OK;
}

#define ROLE_BIT(role) (1U << (role))

/* Offers each unused column whose name has one of these roles. */
static Status offer_all(Sheet *sheet, unsigned roles, bool only_own, Error *err) {
    for (size_t c = 0; c < sheet->columns.count; c++) {
        const Column *column = &sheet->columns.at[c];
        /* A log without arrivals may use its start as the release too. */
        bool available =
            column->use == COLUMN_UNUSED ||
            (column->heading.role == ROLE_START && c == sheet->fields.at[ROLE_RELEASE].column);
        if (available && roles & ROLE_BIT(column->heading.role) &&
            (column->heading.own || !only_own))
            TRY(sheet_place(sheet, sheet->header.number, c, offer(sheet, c, err), err));
    }
    return ALP_OK;
}

/* Whether the columns like p1 are rather percentiles, such as p50, p90 and p99. */
static bool has_percentiles(const Sheet *sheet) {
    bool typical = false;
    for (size_t c = 0; c < sheet->columns.count; c++) {
        const Heading *heading = &sheet->columns.at[c].heading;
        const char *number = heading->folded.text + 1;
        if (heading->role != ROLE_MACHINE_MEAN || sheet->columns.at[c].use != COLUMN_UNUSED)
            continue;
        if (text_among(number, "50|75|90|95|99|999"))
            typical = true;
        else if (!text_among(number, "0|1|01|5|05|10|20|25|30|40|60|70|80|85|98|100|995|9999"))
            return false;
    }
    return typical;
}

/* The format's own names go first, then the usual ones, and then a start with an end. */
static Status offer_durations(Sheet *sheet, Error *err) {
    const unsigned ends = ROLE_BIT(ROLE_START) | ROLE_BIT(ROLE_END);
    if (sheet_has(sheet, ROLE_START) || sheet_has(sheet, ROLE_END))
        return offer_all(sheet, ends, false, err);
    if (states_duration(sheet))
        return ALP_OK;
    unsigned own = ROLE_BIT(ROLE_MEAN) | ROLE_BIT(ROLE_VALUES);
    if (!has_percentiles(sheet))
        own |= ROLE_BIT(ROLE_MACHINE_MEAN);
    TRY(offer_all(sheet, own, true, err));
    if (!sheet_has_duration(sheet))
        TRY(offer_all(sheet, ROLE_BIT(ROLE_MEAN), false, err));
    if (!sheet_has_duration(sheet))
        TRY(offer_all(sheet, ends, false, err));
    return ALP_OK;
}

static Status offer_by_name(Sheet *sheet, Error *err) {
    const unsigned others = ROLE_BIT(ROLE_JOB) | ROLE_BIT(ROLE_RELEASE) | ROLE_BIT(ROLE_WEIGHT) |
                            ROLE_BIT(ROLE_CV2) | ROLE_BIT(ROLE_CV) | ROLE_BIT(ROLE_SD) |
                            ROLE_BIT(ROLE_DIST) | ROLE_BIT(ROLE_MACHINE);
    TRY(offer_all(sheet, others, false, err));
    TRY(offer_durations(sheet, err));
    /* A table in our own format lists jobs to be run, whatever state they are in. */
    bool own_duration = sheet->fields.at[ROLE_MEAN].heading.own || sheet_has(sheet, ROLE_VALUES) ||
                        sheet_wide_count(sheet);
    if (own_duration && !sheet_has_producer(sheet))
        return ALP_OK;
    return offer_all(sheet, ROLE_BIT(ROLE_STATE), false, err);
}

/* Without a known producer, it is a column with a name for an id, or else the jobs' names. */
static size_t find_id_column(const Sheet *sheet) {
    if (sheet_has_producer(sheet))
        return sheet->id_column;
    size_t job = sheet->fields.at[ROLE_JOB].column;
    for (size_t c = 0; c < sheet->columns.count && !sheet->fields.at[ROLE_JOB].stated; c++)
        if (sheet_names_ids(sheet, c) && sheet->columns.at[c].use != COLUMN_DISMISSED)
            return c;
    return job;
}

Status roles_assign(Sheet *sheet, Error *err) {
    const ReadOptions *options = sheet->options;
    const char *file = sheet->header.source->name;
    TRY(add_columns(sheet, err));
    for (size_t k = 0; k < options->columns.count; k++)
        TRY_AT(take_stated(sheet, &options->columns.at[k], err), err, "%s: --column", file);
    TRY(recognise_producer(sheet, err));
    TRY(offer_by_name(sheet, err));
    sheet->id_column = find_id_column(sheet);
    for (size_t k = 0; k < options->group_by.count; k++)
        TRY_AT(take_group_key(sheet, options->group_by.at[k], err), err, "%s: --group-by", file);
    return ALP_OK;
}

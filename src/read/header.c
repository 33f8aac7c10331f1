#include "read/header.h"

#include "base/hash.h"
#include "base/index_map.h"
#include "base/spelling.h"
#include "read/encoding.h"

#include <string.h>

enum { SEARCHED_LINES = 1000, MAX_NAMED_NOTES = 20 };

/* The first of each field is its proper name. */
static const struct {
    const char *name;
    Field field;
} NAMES[] = {
    {"job", FIELD_JOB},
    {"id", FIELD_JOB},
    {"job id", FIELD_JOB},
    {"job name", FIELD_JOB},
    {"name", FIELD_JOB},
    {"task", FIELD_JOB},
    {"j", FIELD_JOB},
    {"release", FIELD_RELEASE},
    {"r", FIELD_RELEASE},
    {"rj", FIELD_RELEASE},
    {"release date", FIELD_RELEASE},
    {"release time", FIELD_RELEASE},
    {"arrival", FIELD_RELEASE},
    {"arrival time", FIELD_RELEASE},
    {"arrival date", FIELD_RELEASE},
    {"submit", FIELD_RELEASE},
    {"submit time", FIELD_RELEASE},
    {"weight", FIELD_WEIGHT},
    {"w", FIELD_WEIGHT},
    {"wj", FIELD_WEIGHT},
    {"mean", FIELD_MEAN},
    {"p", FIELD_MEAN},
    {"pj", FIELD_MEAN},
    {"duration", FIELD_MEAN},
    {"processing time", FIELD_MEAN},
    {"mean duration", FIELD_MEAN},
    {"expected duration", FIELD_MEAN},
    {"run time", FIELD_MEAN},
    {"cv2", FIELD_CV2},
    {"cv²", FIELD_CV2},
    {"cv^2", FIELD_CV2},
    {"scv", FIELD_CV2},
    {"cv", FIELD_CV},
    {"sd", FIELD_SD},
    {"std", FIELD_SD},
    {"stdev", FIELD_SD},
    {"std dev", FIELD_SD},
    {"standard deviation", FIELD_SD},
    {"dist", FIELD_DIST},
    {"distribution", FIELD_DIST},
    {"family", FIELD_DIST},
    {"values", FIELD_VALUES},
    {"machine", FIELD_MACHINE},
};

typedef struct {
    Field field;
    Word folded, unit;
    const char *machine; /* of a wide column */
} Meaning;

static Word usual_unit(Word unit) {
    static const char *const spellings[][2] = {
        {"sec", "s"},       {"secs", "s"}, {"seconds", "s"}, {"mins", "min"},
        {"minutes", "min"}, {"hrs", "h"},  {"hours", "h"},   {"days", "d"}};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strcmp(unit.text, spellings[i][0]) == 0)
            return word("%s", spellings[i][1]);
    return unit;
}

static Meaning meaning_of(const char *text) {
    text += strspn(text, "# ");
    size_t length = strcspn(text, ":([");
    Meaning meaning = {
        FIELD_OTHER, spelling_fold(word("%.*s", (int)length, text).text), {{0}}, NULL};
    for (size_t i = 0; i < COUNT_OF(NAMES) && meaning.field == FIELD_OTHER; i++)
        if (strcmp(meaning.folded.text, spelling_fold(NAMES[i].name).text) == 0)
            meaning.field = NAMES[i].field;
    const char *rest = text + length + (text[length] != '\0'), *folded = meaning.folded.text;
    if (text[length] == ':' && *rest) {
        meaning.machine = rest + strspn(rest, " ");
        meaning.field = meaning.field == FIELD_MEAN ? FIELD_WIDE_MEAN : FIELD_OTHER;
        return meaning;
    }
    if (folded[0] == 'p' && folded[1] && !folded[1 + strspn(folded + 1, "0123456789")]) {
        meaning.field = FIELD_WIDE_MEAN;
        meaning.machine = text;
    }
    meaning.unit = usual_unit(spelling_fold(word("%.*s", (int)strcspn(rest, ")]"), rest).text));
    return meaning;
}

/* How much a record looks like the header. */
static size_t score(const Records *record) {
    size_t known = 0;
    for (size_t c = 0; c < records_count(record); c++) {
        Field field = meaning_of(records_field(record, c)).field;
        if (field != FIELD_OTHER)
            known +=
                field == FIELD_MEAN || field == FIELD_WIDE_MEAN || field == FIELD_VALUES ? 3 : 2;
    }
    return known;
}

static bool has_number(const Records *record) {
    double value;
    for (size_t c = 0; c < records_count(record); c++)
        if (number_parse(records_field(record, c), &value))
            return true;
    return false;
}

/* The best line before the data begins. A comment can be the header, as NumPy writes it. */
static Status choose_line(const Source *source, Header *header, Error *err) {
    size_t best = 0;
    bool commented = false;
    for (Line line = {0}; source_next_line(source, &line) && line.number <= SEARCHED_LINES;) {
        bool comment = line.text[strspn(line.text, " \t\"")] == '#', data = false, improved = false;
        for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
            if (*delimiter == ' ' && strcspn(line.text, ",;\t|") < line.length)
                break;
            size_t mark = *delimiter == ' ' ? strspn(line.text, "# ") : 0;
            Line names = {line.text + mark, line.length - mark, line.number};
            AUTO(records_free) Records record = records_after(source, names, *delimiter);
            Status status = records_read(&record, names, true, err);
            if (status == ALP_NO_MEMORY)
                return status;
            size_t value = status == ALP_OK ? score(&record) : 0;
            /* Words apart by blanks are prose, unless all of them are column names. */
            if (*delimiter == ' ' && value < 2 * records_count(&record))
                value = 0;
            data |= status == ALP_OK && !comment &&
                    (*delimiter != ' ' || header->names.delimiter == ' ') && has_number(&record);
            if (value > best || (value >= 3 && commented && !comment && !has_number(&record))) {
                best = value;
                commented = comment;
                improved = true;
                records_free(&header->names);
                header->names = record;
                record = (Records){0};
            }
        }
        if (data && !improved && best >= 3 && records_count(&header->names) > 1)
            break;
    }
    return best ? ALP_OK
                : INVALID(err, "%s: no header; the table needs a line like job,release,weight,mean",
                          source->name);
}

/* A misspelt `weight` must not quietly become weight 1. */
static Status check_unknown(const char *name, const Meaning *meaning, Error *err) {
    const char *folded = meaning->folded.text;
    size_t length = strlen(folded), allowed = length < 3 ? 0 : length < 7 ? 1 : 2;
    if (strcmp(folded, "variance") == 0 || strcmp(folded, "var") == 0)
        return INVALID(err, "'%.40s' is not read; give the spread as cv2, cv or sd", name);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        Word known = spelling_fold(NAMES[i].name);
        size_t distance = spelling_distance(folded, known.text);
        if (distance == 0 && NAMES[i].field != FIELD_JOB)
            return INVALID(err,
                           "'%.40s': only the mean can have a column for each machine; use the "
                           "long form, with a machine column",
                           name);
        if (distance <= allowed && strlen(known.text) >= 3 &&
            (NAMES[i].field != FIELD_JOB || i == 0))
            return INVALID(err, "unknown column '%.40s'; did you mean '%s'?", name, NAMES[i].name);
    }
    return ALP_OK;
}

static Status add_wide(Header *header, size_t column, const char *machine, IndexMap *seen,
                       Instance *instance, Error *err) {
    uint64_t key = hash_text(HASH_START, machine);
    if (index_map_get(seen, key) != NO_INDEX)
        return INVALID(err, "machine '%.40s' has two columns", machine);
    TRY(index_map_put(seen, key, column, err));
    TRY_PUSH(header->wide, column, err);
    return instance_add_machine(instance, machine, err);
}

static Status check_unit(Header *header, const Meaning *meaning, Error *err) {
    Field field = meaning->field;
    if (!*meaning->unit.text || field == FIELD_JOB || field == FIELD_WEIGHT ||
        field == FIELD_MACHINE || field == FIELD_DIST || field == FIELD_OTHER)
        return ALP_OK;
    if (field == FIELD_CV || field == FIELD_CV2)
        return INVALID(err, "a coefficient of variation is a plain number, not in '%s'",
                       meaning->unit.text);
    if (*header->unit.text && strcmp(header->unit.text, meaning->unit.text) != 0)
        return INVALID(err, "times are in '%s' here and in '%s' elsewhere; use one unit",
                       meaning->unit.text, header->unit.text);
    header->unit = meaning->unit;
    return ALP_OK;
}

/* Gives the column that is left unused, or NO_COLUMN. */
static Status place_column(Header *header, size_t column, IndexMap *seen, Instance *instance,
                           size_t *unused, Error *err) {
    const char *name = records_field(&header->names, column);
    Meaning meaning = meaning_of(name);
    *unused = meaning.field == FIELD_OTHER && *name ? column : NO_COLUMN;
    TRY(check_unit(header, &meaning, err));
    if (meaning.field == FIELD_OTHER)
        return check_unknown(name, &meaning, err);
    if (meaning.field == FIELD_WIDE_MEAN)
        return add_wide(header, column, meaning.machine, seen, instance, err);
    size_t *place = &header->column[meaning.field];
    if (*place != NO_COLUMN) {
        const char *other = records_field(&header->names, *place);
        if (meaning.field != FIELD_JOB ||
            strcmp(meaning_of(other).folded.text, meaning.folded.text) == 0)
            return INVALID(err, "'%.40s' means the same as '%.40s' in column %zu", name, other,
                           *place + 1);
        *unused = strcmp(meaning.folded.text, "job") == 0 ? *place : column;
    }
    if (*unused != column)
        *place = column;
    return ALP_OK;
}

static Status check_form(const Header *header, Error *err) {
    const size_t *column = header->column;
    bool single = column[FIELD_MEAN] != NO_COLUMN || column[FIELD_VALUES] != NO_COLUMN;
    if (header->wide.count && (single || column[FIELD_MACHINE] != NO_COLUMN))
        return INVALID(
            err, "a column for each machine cannot be mixed with a mean, values or machine column");
    return single || header->wide.count
               ? ALP_OK
               : INVALID(err,
                         "there is no column of durations: mean, values, mean:NAME or p1, p2, …");
}

/* Text above the header is a title, but rows of data there would be lost. */
static Status note_lines_above(const Source *source, const Header *header, Instance *instance,
                               Error *err) {
    size_t skipped = 0;
    for (Line line = {0}; source_next_line(source, &line) && line.number < header->names.number;) {
        if (line.text[0] == '#' || strspn(line.text, " \t,;|\"") >= line.length)
            continue;
        skipped++;
        AUTO(records_free) Records record = records_after(source, line, header->names.delimiter);
        Status status = records_read(&record, line, true, err);
        if (status == ALP_NO_MEMORY)
            return status;
        if (status == ALP_OK && records_filled(&record) == records_filled(&header->names) &&
            has_number(&record))
            return INVALID(
                err, "%s, line %zu: this looks like a job, but the header comes only on line %zu",
                source->name, line.number, header->names.number);
    }
    return skipped ? instance_note(instance, err,
                                   "the header is on line %zu; the text above it is ignored",
                                   header->names.number)
                   : ALP_OK;
}

Status header_find(const Source *source, Header *header, Instance *instance, Error *err) {
    TRY(choose_line(source, header, err));
    for (size_t field = 0; field < FIELD_COUNT; field++)
        header->column[field] = NO_COLUMN;
    AUTO(index_map_free) IndexMap seen = {0};
    size_t line = header->names.number, ignored = 0;
    for (size_t column = 0, unused; column < records_count(&header->names); column++) {
        TRY_AT(place_column(header, column, &seen, instance, &unused, err), err,
               "%s, line %zu, column %zu", source->name, line, column + 1);
        if (unused != NO_COLUMN && ++ignored <= MAX_NAMED_NOTES)
            TRY(instance_note(instance, err, "column %zu, '%.60s', is ignored", unused + 1,
                              records_field(&header->names, unused)));
    }
    if (ignored > MAX_NAMED_NOTES)
        TRY(instance_note(instance, err, "%zu more columns are ignored",
                          ignored - MAX_NAMED_NOTES));
    TRY_AT(check_form(header, err), err, "%s, line %zu", source->name, line);
    return note_lines_above(source, header, instance, err);
}

void header_free(Header *header) {
    records_free(&header->names);
    free(header->wide.at);
}

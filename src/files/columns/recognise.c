#include "files/columns/recognise.h"

#include "files/text.h"

#include <string.h>

enum { SAMPLED_COLUMNS = 64 };

/* ---- By the header ---- */

static bool has_name(const Sheet *sheet, const char *list) {
    bool exact = text_lower(*list) != *list;
    for (size_t c = 0; c < sheet->columns.count; c++) {
        const Column *column = &sheet->columns.at[c];
        bool listed = text_among(column->heading.folded.text, list);
        if (listed && column->use != COLUMN_DISMISSED &&
            (!exact || strstr(list, sheet_name(sheet, c))))
            return true;
    }
    return false;
}

static bool has_own_duration(const Sheet *sheet) {
    for (size_t c = 0; c < sheet->columns.count; c++) {
        const Column *column = &sheet->columns.at[c];
        if (column->heading.own && role_is_duration(column->heading.role) &&
            column->use != COLUMN_DISMISSED)
            return true;
    }
    return false;
}

static bool fits(const Sheet *sheet, const Signature *signature) {
    for (size_t k = 0; k < SIGNATURE_LISTS && signature->lists[k]; k++)
        if (!has_name(sheet, signature->lists[k]))
            return false;
    return signature->lists[0] && !(signature->weak && has_own_duration(sheet));
}

static void recognise_by_header(Sheet *sheet) {
    for (const Producer *producer = PRODUCERS; producer < PRODUCERS + PRODUCER_COUNT; producer++)
        for (size_t s = 0; s < MOST_SIGNATURES; s++)
            if (fits(sheet, &producer->signatures[s])) {
                sheet->producer = producer;
                sheet->id_column = sheet_find_best(sheet, producer->ids);
                return;
            }
}

/* ---- By the rows, where the header is missing or has other names ---- */

size_t recognise_id_length(const Producer *producer, const char *text) {
    if (!text_is_digit(*text))
        return 0;
    size_t length = 0;
    while (text_is_digit(text[length]) || text[length] == '_' ||
           (text[length] && text[length] == producer->part_mark))
        length++;
    return length;
}

/* The name may be cut short, as in "ba+". */
static bool is_step_name(const Producer *producer, const char *text) {
    Word stem = word("%.*s", (int)strcspn(text, "+"), text);
    const char *names = producer->step_names;
    for (Word name; text_next_word(&names, &name);)
        if (strcmp(text, name.text) == 0 ||
            (*stem.text && strchr(text, '+') && text_starts_with(name.text, stem.text)))
            return true;
    return false;
}

/* What the first rows show of one producer. */
typedef struct {
    Word above[SAMPLED_COLUMNS]; /* the id at the start of each cell of the row above */
    size_t named_steps;          /* a column in which 501.batch follows 501 */
    bool numbered_steps;         /* among the jobs' names, 501.0 follows 501 */
    size_t ids;                  /* the column of the jobs' names, if it holds ids */
    size_t states;               /* a column with the producer's word for a completed job */
    bool bare_steps;             /* a row has the name of a step, and no owner */
} Signs;

static void look_at_row(const Producer *producer, const Records *row, size_t columns,
                        size_t job_column, Signs *signs) {
    for (size_t c = 0; c < SAMPLED_COLUMNS && c < columns; c++) {
        const char *text = records_field(row, c);
        size_t length = recognise_id_length(producer, text);
        Word id = {{0}};
        memcpy(id.text, text, length < sizeof id.text ? length : 0);
        bool is_step = *id.text && text[length] == producer->step_mark &&
                       strcmp(id.text, signs->above[c].text) == 0;
        if (is_step && is_step_name(producer, text + length + 1))
            signs->named_steps = c;
        if (c == job_column && length && !text[length])
            signs->ids = c;
        signs->numbered_steps |= is_step && c == job_column && strcmp(text + length + 1, "0") == 0;
        if (strcmp(text, producer->completed) == 0)
            signs->states = c;
        signs->above[c] = id;
    }
}

static Status recognise_by_rows(Sheet *sheet, const Producer *producer, Error *err) {
    AUTO(rows_free) Rows rows = {0};
    Signs signs = {.named_steps = NO_COLUMN, .ids = NO_COLUMN, .states = NO_COLUMN};
    size_t job_column = sheet_has(sheet, ROLE_JOB) ? sheet->fields.at[ROLE_JOB].column : 0;
    size_t names = sheet_find(sheet, producer->names);
    size_t owner = sheet_find(sheet, producer->owners);
    Status status = sheet_rows(sheet, &rows, NULL);
    for (size_t k = 0; k < SAMPLED_ROWS && status == ALP_OK; k++) {
        bool found;
        status = rows_next(&rows, &found, NULL);
        if (status != ALP_OK || !found)
            break;
        look_at_row(producer, &rows.cells, sheet->columns.count, job_column, &signs);
        signs.bare_steps |= owner != NO_COLUMN && !*records_field(&rows.cells, owner) &&
                            text_among(records_field(&rows.cells, names), producer->step_names);
    }
    /* A damaged row is reported later, when the producer's way of quoting is known. */
    if (status == ALP_NO_MEMORY)
        return NO_MEMORY(err);
    bool bare_bars = !sheet->header.number && sheet->header.dialect.delimiter == '|';
    size_t ids = signs.named_steps;
    if (ids == NO_COLUMN && signs.states != NO_COLUMN && (signs.numbered_steps || bare_bars))
        ids = signs.ids;
    if (ids == NO_COLUMN ? !signs.bare_steps : sheet->columns.at[ids].use == COLUMN_DISMISSED)
        return ALP_OK;
    sheet->producer = producer;
    sheet->id_column = ids;
    if (signs.states != NO_COLUMN && sheet->columns.at[signs.states].heading.role == ROLE_IGNORE)
        sheet->columns.at[signs.states].heading.role = ROLE_STATE;
    return ALP_OK;
}

/* ---- What follows ---- */

static void apply_meaning(Sheet *sheet, Meaning meaning) {
    for (size_t c = 0; c < sheet->columns.count; c++) {
        Column *column = &sheet->columns.at[c];
        Heading *heading = &column->heading;
        if (!text_among(heading->folded.text, meaning.names))
            continue;
        column->explained = true;
        if (heading->role == meaning.role)
            continue;
        heading->role = meaning.role;
        heading->own = false;
        heading->measured = meaning.role == ROLE_MEAN;
        heading->rank = 0;
    }
}

Status recognise_producer(Sheet *sheet, Error *err) {
    sheet->producer = &UNKNOWN_PRODUCER;
    sheet->id_column = NO_COLUMN;
    recognise_by_header(sheet);
    for (size_t p = 0; p < PRODUCER_COUNT && sheet->id_column == NO_COLUMN; p++)
        if (PRODUCERS[p].step_mark &&
            (!sheet_has_producer(sheet) || sheet->producer == &PRODUCERS[p]))
            TRY(recognise_by_rows(sheet, &PRODUCERS[p], err));
    const Producer *producer = sheet->producer;
    for (size_t m = 0; m < MOST_MEANINGS; m++)
        apply_meaning(sheet, producer->meanings[m]);
    Line header = sheet->header.line;
    if (producer->unquoted && sheet->header.dialect.delimiter == '|')
        sheet->header.dialect.literal_quotes =
            !header.length || !memchr(header.text, '"', header.length);
    return ALP_OK;
}

#include "files/cells/rows.h"

#include "files/cells/lines.h"
#include "files/text.h"
#include "files/values/cell.h"

#include <string.h>

static void remember(size_t *first, size_t line) {
    if (!*first)
        *first = line;
}

static Status check_title(const Records *header, Line line, Error *err) {
    AUTO(records_free) Records cells = records_of(header->source, header->dialect);
    Status status = records_read(&cells, line, 1, NULL);
    if (status == ALP_NO_MEMORY)
        return NO_MEMORY(err);
    if (status == ALP_OK && records_filled(&cells) == records_filled(header) &&
        records_have_number(&cells))
        return INVALID(err,
                       "%s, line %zu: this looks like a job, but the header comes only on line %zu",
                       header->source->name, line.number, header->number);
    return ALP_OK;
}

Status rows_start(const Records *header, Rows *rows, Error *err) {
    const Source *source = header->source;
    *rows = (Rows){
        .header = header, .cells = records_of(source, header->dialect), .line = header->line};
    for (Line line = {0}; source_next_line(source, &line) && line.number < header->number;) {
        LineUse use = LINE_TEXT;
        if (line.text[0] == '#')
            use = LINE_COMMENT;
        else if (line_is_blank(line))
            use = LINE_BLANK;
        else if (line_is_rule(line) || line_is_fence(line))
            use = LINE_RULE;
        rows->lines[use]++;
        rows->fenced ^= line_is_fence(line);
        if (use == LINE_TEXT) {
            remember(&rows->text_above, line.number);
            TRY(check_title(header, line, err));
        }
    }
    if (header->number)
        rows->lines[LINE_HEADER] += header->line.number - header->number + 1;
    return ALP_OK;
}

/* A job may be called "#1", so only "# " or a line too short for a row makes a comment. */
static bool is_comment(Rows *rows, Line line) {
    const char *start = line.text + strspn(line.text, " ");
    if (*start != '#' || cell_is_failed_formula(start))
        return false;
    size_t fields = 1;
    for (size_t i = 0; i < line.length; i++)
        fields += line.text[i] == rows->cells.dialect.delimiter;
    if (fields < records_filled(rows->header))
        return true;
    bool comment = start[1] == ' ' || !rows->hash_may_name;
    remember(comment ? &rows->hash_comment : &rows->hash_row, line.number);
    return comment;
}

/* What a line is, as far as that shows before it is cut. LINE_USED stands for a possible row. */
static LineUse classify_line(Rows *rows, Line line) {
    if (rows->ended)
        return line_is_blank(line) ? LINE_BLANK : LINE_TEXT;
    if (text_is_digit(*line.text) || text_is_letter(*line.text))
        return LINE_USED;
    if (line_is_fence(line)) {
        rows->ended = rows->fenced;
        return LINE_RULE;
    }
    if (line_is_rule(line))
        return LINE_RULE;
    return is_comment(rows, line) ? LINE_COMMENT : LINE_USED;
}

/* Logs that were joined have their header several times. */
static bool repeats_header(const Rows *rows) {
    if (text_lower(*records_field(&rows->cells, 0)) != text_lower(*records_field(rows->header, 0)))
        return false;
    size_t count = records_filled(rows->header);
    for (size_t c = 0; c < count; c++)
        if (!text_same(records_field(&rows->cells, c), records_field(rows->header, c)))
            return false;
    return records_filled(&rows->cells) == count;
}

/* Words in the first cell alone, set off from the rows, or a database's "(3 rows)". */
static bool is_footnote(const Rows *rows) {
    const char *first = records_field(&rows->cells, 0);
    if (text_is_digit(*first) || records_filled(&rows->cells) > 1 ||
        records_filled(rows->header) < 2)
        return false;
    if (*first == '(')
        return text_ends_with(first, " rows)") || text_ends_with(first, " row)");
    return (rows->after_blank || rows->text_below) && (text_is_letter(*first) || *first == '*') &&
           strchr(first, ' ');
}

static LineUse classify_cells(Rows *rows) {
    if (!*records_field(&rows->cells, 0) && !records_filled(&rows->cells))
        return LINE_BLANK;
    if (repeats_header(rows))
        rows->header_again = rows->cells.number;
    if (rows->cells.number == rows->units_line || rows->cells.number == rows->header_again)
        return LINE_HEADER;
    return is_footnote(rows) ? LINE_TEXT : LINE_USED;
}

Status rows_next(Rows *rows, bool *found, Error *err) {
    const Source *source = rows->header->source;
    *found = false;
    /* A local line stays in registers. */
    for (Line line = rows->line; source_next_line(source, &line); line = rows->line) {
        size_t first = line.number;
        LineUse use = classify_line(rows, line);
        rows->line = line;
        if (use == LINE_USED) {
            TRY(records_read(&rows->cells, line, SIZE_MAX, err));
            if (rows->cells.line.number != first) /* a quoted cell had line breaks */
                rows->line = rows->cells.line;
            use = classify_cells(rows);
        }
        rows->after_blank = use == LINE_BLANK;
        if (use == LINE_USED && rows->text_below)
            return INVALID(err, "%s, line %zu: this is text and not a row, but rows follow it",
                           source->name, rows->text_below);
        *found = use == LINE_USED;
        if (*found)
            break;
        if (use == LINE_TEXT)
            remember(&rows->text_below, first);
        rows->lines[use] += rows->line.number - first + 1;
    }
    return ALP_OK;
}

void rows_count(Rows *rows, LineUse use) {
    rows->lines[use] += rows->cells.line.number - rows->cells.number + 1;
}

Status rows_note(const Rows *rows, Instance *instance, Error *err) {
    if (rows->text_above)
        TRY(instance_note(instance, err, "the header is on line %zu; the text above it is ignored",
                          rows->header->number));
    if (rows->text_below)
        TRY(instance_note(instance, err, "the text below the table, from line %zu, is ignored",
                          rows->text_below));
    if (rows->hash_row)
        TRY(instance_note(instance, err,
                          "a row that starts with # is read as a job; a comment starts with '# ' "
                          "(first on line %zu)",
                          rows->hash_row));
    if (rows->hash_comment)
        TRY(instance_note(instance, err,
                          "a row that starts with # is skipped as a comment (first on line %zu)",
                          rows->hash_comment));
    return ALP_OK;
}

void rows_free(Rows *rows) {
    records_free(&rows->cells);
}

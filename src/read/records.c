#include "read/records.h"

#include "read/encoding.h"

Records records_after(const Source *source, Line line, char delimiter) {
    return (Records){.source = source, .line = line, .delimiter = delimiter};
}

void records_free(Records *records) {
    if (records->started)
        csv_free(&records->parser);
    bytes_free(&records->text);
    free(records->starts.at);
    *records = (Records){0};
}

static Status add_field(Records *records, const void *data, size_t size) {
    size_t start = records->text.count;
    TRY(bytes_append(&records->text, data, size, NULL));
    records->text.count++;
    const char *field = text_trim(records->text.at + start);
    if (*field || records->delimiter != ' ')
        TRY_PUSH(records->starts, (size_t)(field - records->text.at), NULL);
    return ALP_OK;
}

static void on_field(void *data, size_t size, void *context) {
    Records *records = context;
    if (records->status == ALP_OK)
        records->status = add_field(records, data, size);
}

static void on_record(int terminator, void *context) {
    (void)terminator;
    ((Records *)context)->complete = true;
}

/* libcsv would also take a tab delimiter for padding. */
static int only_space(unsigned char c) {
    return c == ' ';
}

static int nothing(unsigned char c) {
    (void)c;
    return 0;
}

static Status feed(Records *records, Error *err) {
    struct csv_parser *parser = &records->parser;
    const Line *line = &records->line;
    bool parsed =
        csv_parse(parser, line->text, line->length, on_field, on_record, records) == line->length &&
        csv_parse(parser, "\n", 1, on_field, on_record, records) == 1;
    if (records->status != ALP_OK || (!parsed && csv_error(parser) != CSV_EPARSE))
        return NO_MEMORY(err);
    if (parsed)
        return ALP_OK;
    return INVALID(err,
                   "%s, line %zu, column %zu: a stray quote; put the whole field in quotes, and "
                   "double the quotes inside it",
                   records->source->name, records->number, records->starts.count + 1);
}

Status records_read(Records *records, Line line, bool one_line, Error *err) {
    if (!records->started) {
        csv_init(&records->parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
        csv_set_delim(&records->parser, (unsigned char)records->delimiter);
        if (records->delimiter == '\t' || records->delimiter == ' ')
            csv_set_space_func(&records->parser, records->delimiter == '\t' ? only_space : nothing);
        csv_set_blk_size(&records->parser, 1 << 14);
        records->started = true;
    }
    records->line = line;
    records->number = line.number;
    records->complete = false;
    records->text.count = records->starts.count = 0;
    TRY(feed(records, err));
    while (!records->complete) {
        if (one_line || records->line.text - line.text > MAX_LINE_BYTES ||
            !source_next_line(records->source, &records->line))
            return INVALID(err, "%s, line %zu, column %zu: a quote is never closed",
                           records->source->name, records->number, records->starts.count + 1);
        TRY(feed(records, err));
    }
    return ALP_OK;
}

size_t records_filled(const Records *records) {
    size_t count = records_count(records);
    while (count && !*records_field(records, count - 1))
        count--;
    return count;
}

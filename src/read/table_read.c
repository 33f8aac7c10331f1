#include "read/table_read.h"

#include "base/hash.h"
#include "base/index_map.h"
#include "base/spelling.h"
#include "read/table_row.h"
#include "read/text.h"

#include <math.h>
#include <string.h>

typedef struct {
    TableRow t;
    IndexMap jobs, machines, pairs;
    VECTOR(unsigned char) given;   /* by job: a bit for each field that some row has filled */
    VECTOR(Stamp) stamps;          /* by job, if the releases are time stamps */
    bool stamped, zoned, numbered; /* what the releases so far were */
} Reader;

static void reader_free(Reader *r) {
    index_map_free(&r->jobs);
    index_map_free(&r->machines);
    index_map_free(&r->pairs);
    free(r->given.at);
    free(r->stamps.at);
}

static bool is_long_form(const Reader *r) {
    return r->t.header->column[FIELD_MACHINE] != NO_COLUMN;
}

static Status find_job(Reader *r, size_t *job) {
    Instance *instance = r->t.instance;
    Error *err = r->t.err;
    const char *name = row_field(&r->t, FIELD_JOB);
    if (r->t.header->column[FIELD_JOB] != NO_COLUMN) {
        if (!*name && is_long_form(r))
            return INVALID(err, "the job has no name, so its other rows cannot be found");
        uint64_t key = hash_text(HASH_START, name);
        while (*name && (*job = index_map_get(&r->jobs, key)) != NO_INDEX) {
            if (strcmp(instance_job_name(instance, *job), name) == 0)
                return is_long_form(r) ? ALP_OK : INVALID(err, "duplicate job '%.60s'", name);
            key++;
        }
        if (*name)
            TRY(index_map_put(&r->jobs, key, instance->jobs.count, err));
    }
    *job = instance->jobs.count;
    return instance_add_job(instance, *name ? name : NULL, 0, 1, err);
}

/* A machine's name may change its letter case from row to row. */
static Status find_machine(Reader *r, size_t job, uint32_t *machine) {
    Instance *instance = r->t.instance;
    Error *err = r->t.err;
    const char *name = row_field(&r->t, FIELD_MACHINE);
    if (!*name)
        return INVALID(err, "job '%.60s' has no machine", instance_job_name(instance, job));
    uint64_t key = HASH_START;
    for (const char *c = name; *c; c++)
        key = hash_byte(key, (unsigned char)(*c | 0x20));
    size_t index;
    while ((index = index_map_get(&r->machines, key)) != NO_INDEX &&
           !text_same(instance_machine_name(instance, index), name))
        key++;
    if (index == NO_INDEX) {
        index = instance->machines.count;
        TRY(index_map_put(&r->machines, key, index, err));
        TRY(instance_add_machine(instance, name, err));
    }
    *machine = (uint32_t)index;
    key = (uint64_t)job << 32 | index;
    if (index_map_get(&r->pairs, key) != NO_INDEX)
        return INVALID(err, "duplicate job '%.60s' on machine '%.60s', as on line %zu",
                       instance_job_name(instance, job), name, index_map_get(&r->pairs, key));
    return index_map_put(&r->pairs, key, r->t.row->number, err);
}

/* In the long form, the rows of a job must agree wherever they are filled. */
static Status agree(Reader *r, size_t job, Field field, bool same) {
    bool given = r->given.at[job] & 1U << field;
    r->given.at[job] |= (unsigned char)(1U << field);
    return !given || same ? ALP_OK
                          : INVALID(r->t.err, "this differs from an earlier row of job '%.60s'",
                                    instance_job_name(r->t.instance, job));
}

static Status read_stamp(Reader *r, size_t job, const char *text) {
    Stamp stamp;
    TRY(cell_stamp(text, &stamp, r->t.err));
    if (r->stamped && stamp.zoned != r->zoned)
        return INVALID(r->t.err, "some time stamps have a zone and some have none");
    r->stamped = r->t.clock = true;
    r->zoned = stamp.zoned;
    while (r->stamps.count <= job)
        TRY_PUSH(r->stamps, stamp, r->t.err);
    Stamp before = r->stamps.at[job];
    r->stamps.at[job] = stamp;
    return agree(r, job, FIELD_RELEASE,
                 before.seconds == stamp.seconds && before.nanoseconds == stamp.nanoseconds);
}

static Status read_quantity(Reader *r, size_t job, Field field) {
    const char *text = row_field(&r->t, field);
    bool release = field == FIELD_RELEASE;
    if (!*text)
        return ALP_OK;
    if (release && cell_is_date(text)) {
        TRY(read_stamp(r, job, text));
    } else {
        double value, *place = release ? &r->t.instance->jobs.at[job].release
                                       : &r->t.instance->jobs.at[job].weight;
        TRY(release ? cell_duration(text, r->t.notation, &value, &r->t.clock, r->t.err)
                    : cell_number(text, r->t.notation, &value, r->t.err));
        TRY(check_quantity(release ? "release" : "weight", value, true, r->t.err));
        TRY(agree(r, job, field, value == *place));
        *place = value;
        r->numbered |= release;
    }
    return r->stamped && r->numbered
               ? INVALID(r->t.err, "the releases mix time stamps and plain numbers")
               : ALP_OK;
}

static Status read_options(Reader *r, size_t job) {
    TableRow *t = &r->t;
    const Header *header = t->header;
    Option option = {.job = (uint32_t)job};
    if (is_long_form(r))
        TRY_IN(t, header->column[FIELD_MACHINE], find_machine(r, job, &option.machine));
    if (!header->wide.count) {
        TRY(row_duration(t, header->column[FIELD_MEAN], &option));
        return row_place(t, NO_COLUMN, instance_add_option(t->instance, option, t->err));
    }
    for (; option.machine < header->wide.count; option.machine++) {
        size_t column = header->wide.at[option.machine];
        if (!*records_field(t->row, column))
            continue;
        TRY(row_duration(t, column, &option));
        TRY_IN(t, column, instance_add_option(t->instance, option, t->err));
    }
    if (t->instance->jobs.at[job].option_count)
        return ALP_OK;
    return row_place(t, header->wide.at[0],
                     INVALID(t->err, "job '%.60s' has no machine: all its means are empty",
                             instance_job_name(t->instance, job)));
}

static Status read_row(Reader *r) {
    TableRow *t = &r->t;
    const Records *names = &t->header->names;
    if (records_filled(t->row) > records_count(names) ||
        records_count(t->row) < records_filled(names))
        return row_place(t, NO_COLUMN,
                         INVALID(t->err, "%zu fields, but the header has %zu%s",
                                 records_count(t->row), records_count(names),
                                 records_count(t->row) > records_count(names)
                                     ? "; a field that holds the delimiter needs quotes"
                                     : ""));
    for (size_t c = 0; c < records_count(names); c++)
        if (!*records_field(names, c) && *records_field(t->row, c)) {
            /* After the last name it is a shifted row. Before it, it is a column such as pandas'
             * index. */
            if (c >= records_filled(names))
                return row_place(t, NO_COLUMN,
                                 INVALID(t->err, "%zu fields, but the header has %zu",
                                         records_filled(t->row), records_filled(names)));
            row_remark(t, REMARK_UNNAMED);
        }
    size_t job = 0;
    TRY_IN(t, t->header->column[FIELD_JOB], find_job(r, &job));
    while (r->given.count <= job)
        TRY_PUSH(r->given, 0, t->err);
    for (Field field = FIELD_RELEASE; field <= FIELD_WEIGHT; field++) {
        TRY_IN(t, t->header->column[field], read_quantity(r, job, field));
        if (t->header->column[field] != NO_COLUMN && !(r->given.at[job] & 1U << field))
            row_remark(t, field == FIELD_RELEASE ? REMARK_RELEASE : REMARK_WEIGHT);
    }
    return read_options(r, job);
}

/* A job may be called "#1", so only "# " or a line too short for a row makes a comment. */
static bool is_comment(TableRow *t, Line line) {
    const char *start = line.text + strspn(line.text, " ");
    if (*start != '#' || cell_is_failed_formula(start))
        return false;
    size_t fields = 1;
    for (size_t i = 0; i < line.length; i++)
        fields += line.text[i] == t->row->delimiter;
    bool could_be_row = fields >= records_filled(&t->header->names),
         comment = !could_be_row || start[1] == ' ' || t->header->column[FIELD_JOB] != 0;
    if (could_be_row)
        row_remark(t, comment ? REMARK_COMMENT : REMARK_HASH);
    return comment;
}

/* Calls `visit` on each row that is not empty, a comment, or the rule under a Markdown header. */
static Status each_row(Reader *r, Status (*visit)(Reader *)) {
    Records *row = r->t.row;
    for (Line line = r->t.header->names.line; source_next_line(row->source, &line);) {
        if (is_comment(&r->t, line) ||
            (row->delimiter == '|' && strspn(line.text, "|-:+ ") >= line.length))
            continue;
        TRY(records_read(row, line, false, r->t.err));
        line = row->line;
        if (records_filled(row))
            TRY(visit(r));
    }
    return ALP_OK;
}

/* One decimal comma makes 1,234 a decimal, and makes 1.234 doubtful. */
static Status look_for_comma(Reader *r) {
    const Header *header = r->t.header;
    for (size_t k = FIELD_RELEASE; k <= FIELD_SD + header->wide.count; k++) {
        const char *text = records_field(
            r->t.row, k <= FIELD_SD ? header->column[k] : header->wide.at[k - FIELD_SD - 1]);
        if (strchr(text, ',') && cell_mark(text) == MARK_COMMA)
            r->t.notation.mark = MARK_COMMA;
    }
    const char *list = row_field(&r->t, FIELD_VALUES);
    if (r->t.row->delimiter == ',' && !strchr(list, ' '))
        return ALP_OK;
    for (; *list; list += strcspn(list, " "), list += strspn(list, " "))
        if (cell_mark(word("%.*s", (int)strcspn(list, " "), list).text) == MARK_COMMA)
            r->t.notation.mark = MARK_COMMA;
    return ALP_OK;
}

static Status releases_from_stamps(Reader *r) {
    Instance *instance = r->t.instance;
    for (size_t j = 0; j < instance->jobs.count; j++)
        if (!(r->given.at[j] & 1U << FIELD_RELEASE))
            return INVALID(r->t.err,
                           "job '%.60s' has no release, while the others have time stamps",
                           instance_job_name(instance, j));
    Stamp first = r->stamps.at[0];
    for (const Stamp *s = r->stamps.at; s < r->stamps.at + r->stamps.count; s++)
        if (s->seconds < first.seconds ||
            (s->seconds == first.seconds && s->nanoseconds < first.nanoseconds))
            first = *s;
    for (size_t j = 0; j < instance->jobs.count; j++)
        instance->jobs.at[j].release = ((double)(r->stamps.at[j].seconds - first.seconds) * 1e9 +
                                        (r->stamps.at[j].nanoseconds - first.nanoseconds)) /
                                       1e9;
    return instance_note(instance, r->t.err,
                         "releases are counted in seconds from the earliest time stamp, and "
                         "durations are taken as seconds");
}

static Status finish(Reader *r) {
    static const char *const remarks[REMARKS] = {
        [REMARK_RELEASE] = "an empty release counts as 0",
        [REMARK_WEIGHT] = "an empty weight counts as 1",
        [REMARK_SPREAD] = "a distribution without cv2, cv or sd counts as fixed",
        [REMARK_UNNAMED] = "a column without a name is ignored",
        [REMARK_HASH] = "a row that starts with # is read as a job; a comment starts with '# '",
        [REMARK_COMMENT] = "a row that starts with # is skipped as a comment"};
    Instance *instance = r->t.instance;
    Error *err = r->t.err;
    const char *unit = r->t.header->unit.text;
    if (r->t.clock && *unit && strcmp(unit, "s") != 0 && !strchr(unit, ':'))
        return INVALID(err, "time stamps and H:MM:SS count seconds, but the header says '%s'",
                       unit);
    if (instance->jobs.count > 1 &&
        text_same(instance_job_name(instance, instance->jobs.count - 1), "total"))
        return INVALID(
            err, "the last row, on line %zu, looks like a total; delete it, or rename the job",
            r->t.row->number);
    if (r->stamped)
        TRY(releases_from_stamps(r));
    for (size_t k = 0; k < REMARKS; k++)
        if (r->t.remarked[k])
            TRY(instance_note(instance, err, "%s (first on line %zu)", remarks[k],
                              r->t.remarked[k]));
    if (!instance->machines.count)
        TRY(instance_add_machine(instance, NULL, err));
    return instance_finish(instance, err);
}

Status table_read(const Source *source, DecimalMark mark, Instance *instance, Error *err) {
    AUTO(header_free) Header header = {0};
    TRY(header_find(source, &header, instance, err));
    AUTO(records_free)
    Records row = records_after(source, header.names.line, header.names.delimiter);
    AUTO(doubles_free) Doubles values = {0};
    AUTO(reader_free)
    Reader reader = {.t = {.instance = instance,
                           .header = &header,
                           .row = &row,
                           .notation = {mark, mark != MARK_UNKNOWN},
                           .values = &values,
                           .last = {.scale = 1},
                           .err = err}};
    if (mark == MARK_UNKNOWN && strchr(source->text.at, row.delimiter == ',' ? '"' : ','))
        TRY(each_row(&reader, look_for_comma));
    TRY(each_row(&reader, read_row));
    TRY_AT(finish(&reader), err, "%s", source->name);
    return ALP_OK;
}

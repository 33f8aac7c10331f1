#include "read/trace_file.h"

#include "base/index_map.h"
#include "read/text.h"

#include <math.h>
#include <string.h>

enum {
    FIELDS = 18,
    NUMBER = 0,
    SUBMIT = 1,
    RUN_TIME = 3,
    PROCESSORS = 4,
    REQUESTED_PROCESSORS = 7,
    REQUESTED_TIME = 8,
    STATE = 10,
    USER = 11
};

static bool is_data(Line line) {
    char first = line.text[strspn(line.text, " \t")];
    return first && !strchr(";#\n", first);
}

/* The first FIELDS fields. Later ones, which some logs add, are ignored. */
static size_t split(Line line, Word fields[FIELDS]) {
    size_t count = 0;
    for (const char *at = line.text + strspn(line.text, " \t");
         at < line.text + line.length && count < FIELDS; at += strspn(at, " \t")) {
        size_t length = strcspn(at, " \t\n"), kept = length < sizeof(Word) ? length : 0;
        memcpy(fields[count].text, at, kept);
        fields[count++].text[kept] = '\0';
        at += length;
    }
    return count;
}

bool trace_recognise(const Source *source) {
    if (text_ends_with(source->name, ".swf") || text_ends_with(source->name, ".swf.gz"))
        return true;
    Line line = {0};
    while (source_next_line(source, &line))
        if (is_data(line)) {
            Word fields[FIELDS];
            double value;
            size_t numbers = 0, count = split(line, fields);
            while (numbers < count && number_parse(fields[numbers].text, &value))
                numbers++;
            return count == FIELDS && numbers > USER;
        }
    return false;
}

typedef struct {
    TraceJobs jobs;
    TraceJobs parts; /* for each job that ran in pieces, their sum */
    IndexMap part_of;
} Log;

static void log_free(Log *log) {
    free(log->jobs.at);
    free(log->parts.at);
    index_map_free(&log->part_of);
}

static Status add_part(Log *log, TraceJob part, Error *err) {
    size_t index = index_map_get(&log->part_of, (uint64_t)part.number);
    if (index == NO_INDEX) {
        TRY(index_map_put(&log->part_of, (uint64_t)part.number, log->parts.count, err));
        TRY_PUSH(log->parts, part, err);
        return ALP_OK;
    }
    TraceJob *sum = &log->parts.at[index];
    sum->run_time = sum->run_time < 0 || part.run_time < 0 ? -1 : sum->run_time + part.run_time;
    if (sum->submit < 0)
        sum->submit = part.submit;
    return ALP_OK;
}

static Status read_line(Log *log, Line line, Error *err) {
    static const int used[] = {NUMBER,         SUBMIT, RUN_TIME, PROCESSORS, REQUESTED_PROCESSORS,
                               REQUESTED_TIME, STATE,  USER};
    Word fields[FIELDS];
    double value[FIELDS];
    size_t count = split(line, fields);
    if (count < FIELDS)
        return INVALID(err, "%zu fields, but the Standard Workload Format has %d", count, FIELDS);
    for (size_t i = 0; i < COUNT_OF(used); i++)
        if (!number_parse(fields[used[i]].text, &value[used[i]]) || fabs(value[used[i]]) > 1e18)
            return INVALID(err, "field %d, '%s', is not a number below 1e18", used[i] + 1,
                           fields[used[i]].text);
    if (log->jobs.count + log->parts.count >= MAX_JOBS)
        return TOO_LARGE(err, "more than the limit of %d jobs", MAX_JOBS);
    TraceJob job = {(int64_t)value[NUMBER],
                    value[SUBMIT],
                    value[RUN_TIME],
                    value[PROCESSORS] > 0 ? value[PROCESSORS] : value[REQUESTED_PROCESSORS],
                    value[USER],
                    value[REQUESTED_TIME]};
    if (value[STATE] >= 2 && value[STATE] <= 4)
        return add_part(log, job, err);
    TRY_PUSH(log->jobs, job, err);
    return ALP_OK;
}

/* A job in pieces usually has a line for the whole as well. If not, its pieces are added up. */
static Status fold_parts(Log *log, Instance *instance, Error *err) {
    if (!log->parts.count)
        return ALP_OK;
    AUTO(pool_free) Pool pool = {0};
    bool *summarised = POOL_NEW(&pool, bool, log->parts.count);
    TRY(pool_check(&pool, err));
    for (size_t j = 0; j < log->jobs.count; j++) {
        size_t index = index_map_get(&log->part_of, (uint64_t)log->jobs.at[j].number);
        if (index != NO_INDEX)
            summarised[index] = true;
    }
    for (size_t k = 0; k < log->parts.count; k++)
        if (!summarised[k])
            TRY_PUSH(log->jobs, log->parts.at[k], err);
    return instance_note(instance, err,
                         "jobs that ran in several pieces count once each: there are %zu",
                         log->parts.count);
}

Status trace_read(const Source *source, TraceWeights weights, Instance *instance, Error *err) {
    AUTO(log_free) Log log = {0};
    for (Line line = {0}; source_next_line(source, &line);)
        if (is_data(line))
            TRY_AT(read_line(&log, line, err), err, "%s, line %zu", source->name, line.number);
    TRY(fold_parts(&log, instance, err));
    TRY_AT(trace_to_instance(&log.jobs, weights, instance, err), err, "%s", source->name);
    return ALP_OK;
}

#include "model/trace.h"

#include "model/workload.h"

#include <inttypes.h>
#include <math.h>

enum { SMALLEST_GROUP = 5 };
/* A first submit time above this is a Unix time, and the clock is set back to it. */
static const double UNIX_TIMES = 1e8;

typedef enum { BY_USER_AND_REQUEST, BY_USER, BY_NOTHING, LEVELS } Level;

typedef struct {
    double user, request, run_time;
    size_t job;
} Member;

const char *skip_name(Skip reason) {
    static const char *const names[SKIP_REASONS] = {
        "zero_run_time", "unknown_run_time", "unknown_submit_time", "job_step",
        "never_ran",     "unfinished",       "summary_row"};
    return names[reason];
}

static void drop_unusable(TraceJobs *jobs, Instance *instance) {
    size_t kept = 0;
    for (size_t j = 0; j < jobs->count; j++) {
        TraceJob job = jobs->at[j];
        if (job.run_time > 0 && job.submit >= 0)
            jobs->at[kept++] = job;
        else
            instance->skipped[job.run_time == 0  ? SKIP_ZERO_RUN_TIME
                              : job.run_time < 0 ? SKIP_UNKNOWN_RUN_TIME
                                                 : SKIP_UNKNOWN_SUBMIT]++;
    }
    jobs->count = kept;
}

static int compare_members(const void *left, const void *right) {
    const Member *a = left, *b = right;
    if (a->user != b->user)
        return a->user < b->user ? -1 : 1;
    return (a->request > b->request) - (a->request < b->request);
}

static bool same_group(const Member *a, const Member *b, Level level) {
    return level == BY_NOTHING ||
           (a->user == b->user && (level == BY_USER || a->request == b->request));
}

/* Serves the jobs that have no distribution yet and whose group at this level is large enough. */
static Status serve_groups(const Member *members, const double *run_times, size_t count,
                           Level level, Option *options, size_t *served, Instance *instance,
                           Error *err) {
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && same_group(&members[start], &members[end], level))
            end++;
        if (level != BY_NOTHING && end - start < SMALLEST_GROUP)
            continue;
        Option shared = {0};
        for (size_t k = start; k < end; k++) {
            if (options[members[k].job].mean > 0)
                continue;
            if (shared.mean == 0)
                TRY(instance_add_values(instance, run_times + start, end - start, &shared, err));
            options[members[k].job] = shared;
            ++*served;
        }
    }
    return ALP_OK;
}

static Status find_distributions(const TraceJobs *jobs, Option *options, Instance *instance,
                                 Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Member *members = POOL_NEW(&pool, Member, jobs->count);
    double *run_times = POOL_NEW(&pool, double, jobs->count);
    TRY(pool_check(&pool, err));
    for (size_t j = 0; j < jobs->count; j++)
        members[j] =
            (Member){jobs->at[j].user, jobs->at[j].requested_time, jobs->at[j].run_time, j};
    qsort(members, jobs->count, sizeof *members, compare_members);
    for (size_t k = 0; k < jobs->count; k++)
        run_times[k] = members[k].run_time;
    size_t served[LEVELS] = {0};
    for (Level level = 0; level < LEVELS; level++)
        TRY(serve_groups(members, run_times, jobs->count, level, options, &served[level], instance,
                         err));
    return instance_note(
        instance, err,
        "a duration is drawn from the run times of similar jobs: the same user and requested time "
        "(%zu jobs), or where those are under %d, the same user (%zu) or all jobs (%zu)",
        served[BY_USER_AND_REQUEST], SMALLEST_GROUP, served[BY_USER], served[BY_NOTHING]);
}

Status trace_to_instance(TraceJobs *jobs, TraceWeights weights, Instance *instance, Error *err) {
    size_t read = jobs->count, unknown_size = 0;
    drop_unusable(jobs, instance);
    if (!jobs->count)
        return INVALID(err, "none of its %zu jobs has a submit time and a positive run time", read);
    const size_t *skipped = instance->skipped;
    TRY(instance_note(instance, err,
                      "%zu jobs read = %zu used + %zu skipped (%zu with run time 0, %zu with "
                      "unknown run time, %zu with unknown submit time)",
                      read, jobs->count, workload_skipped(instance), skipped[SKIP_ZERO_RUN_TIME],
                      skipped[SKIP_UNKNOWN_RUN_TIME], skipped[SKIP_UNKNOWN_SUBMIT]));
    TRY(instance_note(instance, err,
                      "each job takes one machine, however many processors it used"));
    AUTO(pool_free) Pool pool = {0};
    Option *options = POOL_NEW(&pool, Option, jobs->count);
    TRY(pool_check(&pool, err));
    TRY(find_distributions(jobs, options, instance, err));
    double origin = HUGE_VAL;
    for (size_t j = 0; j < jobs->count; j++)
        origin = fmin(origin, jobs->at[j].submit);
    if (origin > UNIX_TIMES)
        TRY(instance_note(instance, err, "submit times are counted from the first, %.0f", origin));
    else
        origin = 0;

    TRY(instance_add_machine(instance, NULL, err));
    for (uint32_t j = 0; j < jobs->count; j++) {
        const TraceJob *job = &jobs->at[j];
        double weight = weights == WEIGHTS_INVERSE_MEAN ? 1 / options[j].mean
                        : weights == WEIGHTS_PROCESSORS ? fmax(1, job->processors)
                                                        : 1;
        unknown_size += weights == WEIGHTS_PROCESSORS && job->processors < 1;
        TRY(instance_add_job(instance, word("%" PRId64, job->number).text, job->submit - origin,
                             weight, err));
        instance->jobs.at[j].recorded = job->run_time;
        options[j].job = j;
        TRY(instance_add_option(instance, options[j], err));
    }
    if (unknown_size)
        TRY(instance_note(instance, err,
                          "%zu jobs with an unknown number of processors have weight 1",
                          unknown_size));
    return instance_finish(instance, err);
}

#include "files/jobs/releases.h"

#include <math.h>

void releases_free(Releases *releases) {
    free(releases->given.at);
    free(releases->stamps.at);
}

static bool is_given(const Releases *releases, size_t job, Role role) {
    return releases->given.at[job] & 1U << role;
}

/* The rows of a job must agree wherever they are filled. */
static Status agree(Releases *releases, const Row *row, size_t job, Role role, bool same) {
    if (is_given(releases, job, role) && !same)
        return row_place(
            row, row_field(row, role),
            INVALID(row->err,
                    "this differs from an earlier row of job '%.60s'; if each row is "
                    "a job of its own, add --column ignore=%s",
                    instance_job_name(row->instance, job),
                    sheet_typed_name(row->sheet, row_field(row, ROLE_JOB)->column).text));
    releases->given.at[job] |= (unsigned char)(1U << role);
    return ALP_OK;
}

static Status read_stamp(Releases *releases, const Row *row, size_t job) {
    const Field *field = row_field(row, ROLE_RELEASE);
    Stamp stamp;
    TRY(row_stamp(row, field, &stamp));
    if (releases->stamped)
        TRY_IN(row, field, stamp_check_zones(releases->earliest, stamp, row->err));
    if (!releases->stamped || stamp_since(stamp, releases->earliest) < 0)
        releases->earliest = stamp;
    releases->stamped = true;
    while (releases->stamps.count <= job)
        TRY_PUSH(releases->stamps, stamp, row->err);
    Stamp before = releases->stamps.at[job];
    releases->stamps.at[job] = stamp;
    return agree(releases, row, job, ROLE_RELEASE, stamp_since(stamp, before) == 0);
}

static Status read_quantity(Releases *releases, Row *row, size_t job, Role role, double *place) {
    const Field *field = row_field(row, role);
    if (!*row_cell(row, field)) {
        if (field->column != NO_COLUMN && !field->stamps && !is_given(releases, job, role))
            row_remark(row, role == ROLE_RELEASE ? REMARK_RELEASE : REMARK_WEIGHT);
        return ALP_OK;
    }
    if (field->stamps)
        return read_stamp(releases, row, job);
    double value;
    TRY(row_number(row, field, &value));
    TRY_IN(row, field,
           check_quantity(role == ROLE_RELEASE ? "release" : "weight", value, true, row->err));
    TRY(agree(releases, row, job, role, value == *place));
    *place = value;
    return ALP_OK;
}

Status releases_read(Releases *releases, Row *row, size_t job) {
    Job *place = &row->instance->jobs.at[job];
    if (job == releases->given.count)
        TRY_PUSH(releases->given, 0, row->err);
    TRY(read_quantity(releases, row, job, ROLE_RELEASE, &place->release));
    return read_quantity(releases, row, job, ROLE_WEIGHT, &place->weight);
}

static Status count_from_earliest_stamp(const Releases *releases, Instance *instance, Error *err) {
    for (size_t j = 0; j < instance->jobs.count; j++) {
        if (!is_given(releases, j, ROLE_RELEASE))
            return INVALID(err, "job '%.60s' has no release, while the others have time stamps",
                           instance_job_name(instance, j));
        instance->jobs.at[j].release = stamp_since(releases->stamps.at[j], releases->earliest);
    }
    return instance_note(instance, err, "releases are counted in seconds from the earliest");
}

static Status count_from_first(Instance *instance, Error *err) {
    Job *jobs = instance->jobs.at;
    double first = HUGE_VAL;
    for (size_t j = 0; j < instance->jobs.count; j++)
        first = fmin(first, jobs[j].release);
    for (size_t j = 0; j < instance->jobs.count; j++) {
        jobs[j].release = span_difference(jobs[j].release, first);
        TRY(check_quantity("release", jobs[j].release, true, err));
    }
    return ALP_OK;
}

Status releases_finish(const Releases *releases, const Sheet *sheet, Instance *instance,
                       Error *err) {
    if (releases->stamped)
        return count_from_earliest_stamp(releases, instance, err);
    return sheet->options->origin == ORIGIN_FIRST ? count_from_first(instance, err) : ALP_OK;
}

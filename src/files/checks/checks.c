#include "files/checks/checks.h"

#include <math.h>

Status check_reading(const Checked *checked) {
    static Status (*const checks[])(const Checked *) = {
        check_parts, check_durations, check_times, check_totals, check_names, check_history};
    for (size_t k = 0; k < COUNT_OF(checks); k++)
        TRY(checks[k](checked));
    return ALP_OK;
}

Status job_rows_next(const Checked *checked, JobRows *pass, bool *found) {
    const Provenance *provenance = checked->provenance;
    if (!pass->rows.header)
        TRY(sheet_rows(checked->sheet, &pass->rows, checked->err));
    *found = pass->passed < provenance->lines.count;
    while (*found && pass->rows.cells.number < provenance->lines.at[pass->passed])
        TRY(rows_next(&pass->rows, found, checked->err));
    pass->passed++;
    return ALP_OK;
}

void job_rows_free(JobRows *pass) {
    rows_free(&pass->rows);
}

bool has_one_duration_a_job(const Checked *checked) {
    return !sheet_wide_count(checked->sheet) &&
           checked->instance->options.count == checked->instance->jobs.count;
}

double duration_of_job(const Checked *checked, size_t job) {
    double recorded = checked->instance->jobs.at[job].recorded;
    return isnan(recorded) ? checked->instance->options.at[job].mean : recorded;
}

#include "files/jobs/group_by.h"

void group_by_free(GroupBy *group_by) {
    grouping_free(&group_by->grouping);
    name_index_free(&group_by->keys);
}

Status group_by_add(GroupBy *group_by, const Row *row) {
    const Sheet *sheet = row->sheet;
    uint32_t group = ALL_JOBS;
    group_by->keys.any_case = true;
    for (size_t k = 0; k < sheet->group_by.count; k++) {
        const char *key = records_field(row->cells, sheet->group_by.at[k]);
        /* Two jobs are not alike for having no entry. */
        if (!*key)
            break;
        size_t known = group_by->keys.entries.count;
        size_t number;
        TRY(name_index_find(&group_by->keys, group, key, &number, row->err));
        if (number == known)
            TRY(grouping_add(&group_by->grouping, group, k + 1, &group, row->err));
        else
            group = (uint32_t)number + 1;
    }
    TRY_PUSH(group_by->grouping.of_job, group, row->err);
    return ALP_OK;
}

Status group_by_finish(GroupBy *group_by, const Sheet *sheet, Instance *instance, size_t *groups,
                       Error *err) {
    GroupCounts counts;
    TRY(grouping_apply(&group_by->grouping, instance, &counts, err));
    *groups = counts.groups;
    size_t jobs = instance->jobs.count;
    if (counts.jobs[0] == jobs)
        return instance_note(instance, err,
                             "no group has %d runs, so all jobs share one distribution: that of "
                             "all run times",
                             SMALLEST_GROUP);
    TRY(instance_note(instance, err,
                      "each duration is drawn from the run times of its group (%zu group%s)",
                      counts.groups, counts.groups == 1 ? "" : "s"));
    size_t widened = jobs - counts.jobs[sheet->group_by.count];
    if (!widened)
        return ALP_OK;
    return instance_note(instance, err,
                         "where a group has under %d runs, a wider one stands in: one with fewer "
                         "columns in common (%zu jobs), or all jobs (%zu)",
                         SMALLEST_GROUP, widened - counts.jobs[0], counts.jobs[0]);
}

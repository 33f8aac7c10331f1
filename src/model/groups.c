#include "model/groups.h"

typedef struct {
    size_t size; /* its runs, with those of its narrower groups */
    bool drawn_from;
    double *run_times;
    size_t filled;
    Option duration;
} Runs;

static Status add_all_jobs(Grouping *grouping, Error *err) {
    if (!grouping->groups.count)
        TRY_PUSH(grouping->groups, (Group){.wider = ALL_JOBS}, err);
    return ALP_OK;
}

Status grouping_add(Grouping *grouping, uint32_t wider, size_t keys, uint32_t *group, Error *err) {
    TRY(add_all_jobs(grouping, err));
    *group = (uint32_t)grouping->groups.count;
    Group added = {wider, (uint32_t)keys};
    TRY_PUSH(grouping->groups, added, err);
    return ALP_OK;
}

void grouping_free(Grouping *grouping) {
    free(grouping->groups.at);
    free(grouping->of_job.at);
    *grouping = (Grouping){0};
}

/* Moves each job to the narrowest of its groups that is large enough. */
static void choose_groups(Grouping *grouping, Runs *runs) {
    const Group *groups = grouping->groups.at;
    uint32_t *of_job = grouping->of_job.at;
    for (size_t j = 0; j < grouping->of_job.count; j++)
        runs[of_job[j]].size++;
    /* A group comes after the wider one. */
    for (size_t g = grouping->groups.count - 1; g > ALL_JOBS; g--)
        runs[groups[g].wider].size += runs[g].size;
    for (size_t j = 0; j < grouping->of_job.count; j++) {
        while (of_job[j] != ALL_JOBS && runs[of_job[j]].size < SMALLEST_GROUP)
            of_job[j] = groups[of_job[j]].wider;
        runs[of_job[j]].drawn_from = true;
    }
}

static Status collect_run_times(const Grouping *grouping, const Instance *instance, Runs *runs,
                                Pool *pool, Error *err) {
    for (size_t g = 0; g < grouping->groups.count; g++)
        if (runs[g].drawn_from)
            runs[g].run_times = POOL_NEW(pool, double, runs[g].size);
    TRY(pool_check(pool, err));
    for (size_t j = 0; j < grouping->of_job.count; j++)
        for (uint32_t g = grouping->of_job.at[j];; g = grouping->groups.at[g].wider) {
            if (runs[g].drawn_from)
                runs[g].run_times[runs[g].filled++] = instance->jobs.at[j].recorded;
            if (g == ALL_JOBS)
                break;
        }
    return ALP_OK;
}

/* The narrow groups go first. An instance's hash, which shards store, depends on this order. */
static Status add_shapes(const Grouping *grouping, Runs *runs, Instance *instance,
                         GroupCounts *counts, Error *err) {
    for (int keys = MAX_GROUP_KEYS; keys >= 0; keys--)
        for (size_t g = 0; g < grouping->groups.count; g++)
            if (grouping->groups.at[g].keys == (uint32_t)keys && runs[g].drawn_from) {
                TRY(instance_add_values(instance, runs[g].run_times, runs[g].size,
                                        &runs[g].duration, err));
                counts->groups++;
            }
    return ALP_OK;
}

Status grouping_apply(Grouping *grouping, Instance *instance, GroupCounts *counts, Error *err) {
    *counts = (GroupCounts){0};
    TRY(add_all_jobs(grouping, err));
    AUTO(pool_free) Pool pool = {0};
    Runs *runs = POOL_NEW(&pool, Runs, grouping->groups.count);
    TRY(pool_check(&pool, err));
    choose_groups(grouping, runs);
    TRY(collect_run_times(grouping, instance, runs, &pool, err));
    TRY(add_shapes(grouping, runs, instance, counts, err));
    for (size_t j = 0; j < grouping->of_job.count; j++) {
        uint32_t group = grouping->of_job.at[j];
        instance->options.at[j].mean = runs[group].duration.mean;
        instance->options.at[j].shape = runs[group].duration.shape;
        counts->jobs[grouping->groups.at[group].keys]++;
    }
    return ALP_OK;
}

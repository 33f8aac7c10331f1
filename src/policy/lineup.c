#include "policy/lineup.h"

#include <string.h>

Listed listed_at_release(const Plan *plan, uint64_t id) {
    const Job *job = plan_job(plan, id);
    Instant release = instant_at(job->release);
    return (Listed){.ready = release,
                    .release = release,
                    .weight = job->weight,
                    .mean = plan->choice[id].option.mean,
                    .shape = plan_shape(plan, id),
                    .alpha = NAN,
                    .id = (uint32_t)id,
                    .line = plan->choice[id].option.machine};
}

Listed listed_at_alpha_point(const Plan *plan, const Piece *piece, double alpha) {
    Listed job = listed_at_release(plan, piece->id);
    double offset = alpha_offset(piece->left, plan_virtual_mean(plan, piece->id), alpha);
    job.alpha = alpha;
    job.ready = instant_plus(piece->start, offset);
    return job;
}

Status lineup_init(const Plan *plan, Lineup *lineup, Error *err) {
    *lineup = (Lineup){.plan = plan, .lines = plan->machines, .servers = plan->servers};
    lineup->jobs = POOL_NEW(&lineup->pool, Listed, plan->instance->jobs.count);
    return pool_check(&lineup->pool, err);
}

Status lineup_group(Lineup *lineup, Error *err) {
    size_t jobs = lineup->plan->instance->jobs.count;
    AUTO(pool_free) Pool scratch = {0};
    size_t *next = POOL_NEW(&scratch, size_t, lineup->lines);
    Listed *mixed = POOL_NEW(&scratch, Listed, jobs);
    lineup->first = POOL_NEW(&lineup->pool, size_t, lineup->lines + 1);
    TRY(pool_check(&scratch, err));
    TRY(pool_check(&lineup->pool, err));
    memcpy(mixed, lineup->jobs, jobs * sizeof *mixed);
    for (size_t k = 0; k < jobs; k++)
        lineup->first[mixed[k].line + 1]++;
    for (size_t line = 0; line < lineup->lines; line++) {
        lineup->first[line + 1] += lineup->first[line];
        next[line] = lineup->first[line];
    }
    for (size_t k = 0; k < jobs; k++)
        lineup->jobs[next[mixed[k].line]++] = mixed[k];
    return ALP_OK;
}

Status lineup_of_arrivals(const Plan *plan, Lineup *lineup, Error *err) {
    TRY(lineup_init(plan, lineup, err));
    for (size_t id = 0; id < plan->instance->jobs.count; id++)
        lineup->jobs[id] = listed_at_release(plan, id);
    return lineup_group(lineup, err);
}

static int compare_readiness(const void *left, const void *right) {
    const Listed *a = left;
    const Listed *b = right;
    if (a->ready.high != b->ready.high)
        return a->ready.high < b->ready.high ? -1 : 1;
    return a->id < b->id ? -1 : 1;
}

static bool is_by_readiness(const Listed *jobs, size_t count) {
    for (size_t k = 1; k < count; k++)
        if (compare_readiness(&jobs[k - 1], &jobs[k]) > 0)
            return false;
    return true;
}

typedef struct {
    Priority priority;
    Listed *job;
} Contender;

static int compare_priorities(const void *left, const void *right) {
    const Contender *a = left;
    const Contender *b = right;
    return priority_before(a->priority, b->priority) ? -1 : 1;
}

Status lineup_make_queues(Lineup *lineup, Error *err) {
    AUTO(pool_free) Pool scratch = {0};
    Contender *order = POOL_NEW(&scratch, Contender, lineup->plan->instance->jobs.count);
    TRY(pool_check(&scratch, err));
    lineup->queues = true;
    for (size_t line = 0; line < lineup->lines; line++) {
        Listed *jobs = lineup->jobs + lineup->first[line];
        size_t count = lineup_length(lineup, line);
        if (!is_by_readiness(jobs, count))
            qsort(jobs, count, sizeof *jobs, compare_readiness);
        for (size_t k = 0; k < count; k++)
            order[k] = (Contender){lineup->plan->choice[jobs[k].id].priority, &jobs[k]};
        qsort(order, count, sizeof *order, compare_priorities);
        for (size_t rank = 0; rank < count; rank++)
            order[rank].job->rank = (uint32_t)rank;
    }
    return ALP_OK;
}

void lineup_free(Lineup *lineup) {
    pool_free(&lineup->pool);
}

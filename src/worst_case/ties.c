#include "worst_case/ties.h"

#include "base/sort.h"
#include "policy/greedy.h"

#include <string.h>

/* Moving a ladder's 512 releases changes a smooth cost by a tenth of this. */
static const double JUMP = 1e-6;

static bool too_close(double smaller, double larger) {
    return larger <= smaller * (1 + TIE_MARGIN);
}

/* Also among the jobs that a machine could run, but does not get. */
static Status priorities_tie(const Instance *instance, bool *tied, Error *err) {
    const Option *options = instance->options.at;
    AUTO(pool_free) Pool pool = {0};
    Keyed *by_ratio = POOL_NEW(&pool, Keyed, instance->options.count);
    double *last = POOL_NEW(&pool, double, instance->machines.count);
    TRY(pool_check(&pool, err));
    for (size_t k = 0; k < instance->options.count; k++)
        by_ratio[k] = (Keyed){instance->jobs.at[options[k].job].weight / options[k].mean, k};
    sort_keyed(by_ratio, instance->options.count);
    for (size_t k = 0; k < instance->options.count; k++) {
        size_t machine = options[by_ratio[k].index].machine;
        *tied |= too_close(last[machine], by_ratio[k].key);
        last[machine] = by_ratio[k].key;
    }
    return ALP_OK;
}

static Status ignore_piece(void *context, size_t machine, const Piece *piece, Error *err) {
    (void)context, (void)machine, (void)piece, (void)err;
    return ALP_OK;
}

static Status machines_tie(const Instance *instance, bool *tied, Error *err) {
    AUTO(greedy_free) Greedy greedy = {0};
    TRY(greedy_init(&greedy, instance->machines.count, (PieceSink){ignore_piece, NULL}, err));
    greedy.every_cost = true;
    for (size_t id = 0; id < instance->jobs.count; id++) {
        const Job *job = &instance->jobs.at[instance->arrival[id]];
        size_t options = greedy_offer(&greedy, instance, instance->arrival[id]);
        Choice choice;
        TRY(greedy_assign(&greedy, instant_at(job->release), job->weight, options, &choice, err));
        for (size_t k = 0; k < options; k++)
            if (greedy.options[k].machine != choice.option.machine)
                *tied |= too_close(choice.cost, greedy.costs[k]);
    }
    return ALP_OK;
}

/* A later arrival moves further, so each release moves against every time that the earlier ones
 * and the durations decide. */
static Status cost_when_moved(const Instance *instance, const Target *target, double share,
                              double *cost, Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Instance moved = *instance; /* borrows all but the jobs */
    moved.jobs.at = POOL_NEW(&pool, Job, instance->jobs.count);
    TRY(pool_check(&pool, err));
    memcpy(moved.jobs.at, instance->jobs.at, instance->jobs.count * sizeof(Job));
    double original = 0;
    double shifted = 0;
    double rank = 0; /* among the different releases */
    for (size_t id = 0; id < instance->jobs.count; id++) {
        Job *job = &moved.jobs.at[instance->arrival[id]];
        rank += job->release > original;
        original = job->release;
        shifted = fmax(shifted, original * (1 + share * rank));
        job->release = shifted;
    }
    Measurement measurement;
    TRY(measure(&moved, target, MEASURE_ROUGHLY, 0, &measurement, err));
    *cost = measurement.cost;
    return ALP_OK;
}

static Status times_tie(const Instance *instance, const Target *target, bool *tied, Error *err) {
    double earlier;
    double later;
    TRY(cost_when_moved(instance, target, -TIE_MARGIN, &earlier, err));
    TRY(cost_when_moved(instance, target, TIE_MARGIN, &later, err));
    *tied |= fabs(later - earlier) > JUMP * later;
    return ALP_OK;
}

Status instance_has_ties(const Instance *instance, const Target *target, bool *tied, Error *err) {
    *tied = false;
    TRY(priorities_tie(instance, tied, err));
    /* Between identical machines a tie cannot be avoided. */
    if (!instance->identical)
        TRY(machines_tie(instance, tied, err));
    return times_tie(instance, target, tied, err);
}

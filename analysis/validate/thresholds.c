#include "analysis/validate/thresholds.h"

#include "base/sort.h"
#include "model/workload.h"

#include <math.h>

/* A policy reads a weight and a mean to 15 digits, so it sees any larger difference of ratios. */
static const double NEAR_TIE = 1e-13;

/* Counts the job on each machine that can run it, and says whether all are within the limit. */
static bool has_room(const Instance *instance, const Job *job, size_t *counts) {
    bool room = true;
    for (size_t k = 0; k < job->option_count; k++)
        room &= ++counts[instance->options.at[job->first_option + k].machine] <= MAX_ON_MACHINE;
    return room;
}

static Status copy_job(const Instance *instance, const Job *job, const Shape *shape, Instance *copy,
                       Error *err) {
    TRY(instance_add_job(copy, NULL, job->release, job->weight, err));
    for (size_t k = 0; k < job->option_count; k++) {
        Option option = instance->options.at[job->first_option + k];
        const Shape *used = shape ? shape : instance_shape(instance, option);
        TRY(instance_add_shape(copy, used, &option.shape, err));
        option.job = (uint32_t)copy->jobs.count - 1;
        TRY(instance_add_option(copy, option, err));
    }
    return ALP_OK;
}

Status first_jobs(const Instance *instance, size_t limit, bool fixed, Instance *copy, Error *err) {
    size_t machines = instance->identical ? 1 : instance->machines.count;
    AUTO(pool_free) Pool pool = {0};
    size_t *counts = POOL_NEW(&pool, size_t, machines);
    TRY(pool_check(&pool, err));
    Shape shape;
    TRY(shape_parametric(FAMILY_FIXED, 0, &shape, err));
    for (size_t i = 0; i < machines; i++)
        TRY(instance_add_machine(copy, NULL, err));
    for (size_t id = 0; id < instance->jobs.count && id < limit; id++) {
        const Job *job = &instance->jobs.at[instance->arrival[id]];
        if (!has_room(instance, job, counts))
            break;
        TRY(copy_job(instance, job, fixed ? &shape : NULL, copy, err));
    }
    TRY(instance_finish(copy, err));
    return instance->identical ? workload_copy_machine(copy, instance->machines.count, err)
                               : ALP_OK;
}

void bookings_add(Bookings *bookings, Booked job) {
    size_t place = bookings->count++;
    for (; place > 0 && bookings->job[place - 1].entry > job.entry; place--)
        bookings->job[place] = bookings->job[place - 1];
    bookings->job[place] = job;
}

void bookings_layers(const Bookings *bookings, double top, Layers *layers) {
    double levels[MAX_ON_MACHINE + 1];
    size_t count = 0;
    for (size_t k = 0; k < bookings->count; k++)
        levels[count++] = fmin(top, bookings->job[k].ratio);
    if (isfinite(top))
        levels[count++] = top;
    sort_doubles(levels, count);
    layers->count = 0;
    for (size_t k = 0; k < count; k++) {
        double below = k ? levels[k - 1] : 0;
        if (levels[k] > below)
            layers->at[layers->count++] = (Layer){levels[k], levels[k] - below};
    }
}

bool layer_is_clear(Layer layer) {
    return layer.width > NEAR_TIE * layer.threshold;
}

void bookings_slots(const Bookings *bookings, double threshold, double *slots) {
    double end = 0;
    for (size_t k = 0; k < bookings->count; k++) {
        const Booked *job = &bookings->job[k];
        slots[k] = NAN;
        if (job->ratio < threshold)
            continue;
        slots[k] = fmax(end, job->entry);
        end = slots[k] + job->length;
    }
}

double bookings_done(const Bookings *bookings, double threshold, size_t before, double time) {
    double end = 0;
    for (const Booked *job = bookings->job; job < bookings->job + bookings->count; job++)
        if (job->ratio >= threshold && job->id < before)
            end = fmax(end, fmin(job->entry, time)) + job->length;
    return fmax(end, time);
}

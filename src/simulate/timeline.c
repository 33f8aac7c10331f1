#include "simulate/timeline.h"

#include "base/sort.h"

#include <math.h>

static Status order_slots(const Instance *instance, const Schedule *schedule, Slot *slots,
                          Error *err) {
    size_t jobs = instance->jobs.count;
    AUTO(pool_free) Pool pool = {0};
    Keyed *by_time = POOL_NEW(&pool, Keyed, jobs);
    size_t *next = POOL_NEW(&pool, size_t, instance->machines.count + 1);
    TRY(pool_check(&pool, err));
    for (size_t id = 0; id < jobs; id++) {
        const Placement *placed = &schedule->jobs[instance->arrival[id]];
        /* A job of duration 0 shares its start with the next job, but not its middle. */
        by_time[id] = (Keyed){placed->start + placed->duration / 2, id};
        next[placed->machine + 1]++;
    }
    sort_keyed(by_time, jobs);
    for (size_t i = 0; i < instance->machines.count; i++)
        next[i + 1] += next[i];
    for (size_t k = 0; k < jobs; k++) {
        size_t job = instance->arrival[by_time[k].index];
        slots[next[schedule->jobs[job].machine]++] = (Slot){.job = job};
    }
    for (size_t k = 0; k < jobs; k++)
        slots[k].machine_end = next[schedule->jobs[slots[k].job].machine];
    slots[jobs] = (Slot){0};
    return ALP_OK;
}

Status timeline_make(const Instance *instance, const Schedule *schedule, Slot *slots, Error *err) {
    TRY(order_slots(instance, schedule, slots, err));
    for (size_t k = 0; k < instance->jobs.count; k++) {
        const Slot *slot = &slots[k];
        Slot *next = &slots[k + 1];
        double weight = instance->jobs.at[slot->job].weight;
        next->weight_before = slot->weight_before + weight;
        next->moment_before = slot->moment_before + weight * slot->idle;
        if (k + 1 < slot->machine_end)
            next->idle = slot->idle + fmax(0, schedule->jobs[next->job].start -
                                                  schedule->jobs[slot->job].completion);
    }
    for (size_t k = instance->jobs.count; k--;) {
        bool goes_on = k + 1 < slots[k].machine_end && slots[k + 1].idle == slots[k].idle;
        slots[k].busy_period_end = goes_on ? slots[k + 1].busy_period_end : k + 1;
    }
    return ALP_OK;
}

double timeline_held_weight(const Slot *slots, size_t slot) {
    return slots[slots[slot].busy_period_end].weight_before - slots[slot].weight_before;
}

/* The first slot from `low` on with at least this much idle time before it. It is usually near. */
static size_t first_beyond(const Slot *slots, size_t low, size_t end, double idle) {
    size_t high = low;
    for (size_t step = 1; high < end && slots[high].idle < idle; step *= 2) {
        low = high + 1;
        high = step < end - high ? high + step : end;
    }
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (slots[middle].idle < idle)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double timeline_spillover(const Slot *slots, size_t slot, double delay) {
    double reach = slots[slot].idle + delay;
    size_t first = slots[slot].busy_period_end;
    size_t end = first_beyond(slots, first, slots[slot].machine_end, reach);
    double weight = slots[end].weight_before - slots[first].weight_before;
    double moment = slots[end].moment_before - slots[first].moment_before;
    return fmax(0, reach * weight - moment);
}

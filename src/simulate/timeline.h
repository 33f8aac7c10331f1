/* One schedule, laid out to tell how much a longer duration would add to its flow. The order of the
 * jobs is taken to stay as it is, so a delay passes on until idle time has absorbed it. */
#pragma once

#include "policy/schedule.h"

typedef struct {
    size_t job;
    double idle;            /* the machine's idle time since its first start */
    double weight_before;   /* of the earlier slots */
    double moment_before;   /* the sum of weight * idle over the earlier slots */
    size_t busy_period_end; /* the next slot that follows idle time, or the machine's end */
    size_t machine_end;
} Slot;

/* Fills one slot for each job, by machine and then by time, and one more with the totals. */
Status timeline_make(const Instance *instance, const Schedule *schedule, Slot *slots, Error *err);

/* The weight that any delay of the slot's job holds up, its own included. */
double timeline_held_weight(const Slot *slots, size_t slot);
/* What a delay adds to the flow of the later busy periods. */
double timeline_spillover(const Slot *slots, size_t slot, double delay);

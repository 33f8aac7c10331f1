/* A priority queue whose jobs count only from the time at which each is ready. */
#pragma once

#include "policy/pending.h"

typedef struct {
    Pendings early;    /* a heap by the time at which they are ready */
    Pendings eligible; /* a heap in WSPT order */
    /* If no job was ready, the queue has looked ahead to `horizon`, when the first ones will be. A
     * job that is added and is ready before then undoes that. */
    bool looks_ahead;
    Instant horizon;
} DelayQueue;

/* The later of a job's release and `delay` times its mean. */
static inline Instant delayed_ready(Instant release, double mean, double delay) {
    return instant_later(instant_times((Instant){mean, 0, 0}, delay), release);
}

Status delay_queue_add(DelayQueue *queue, Pending job, Error *err);
void delay_queue_free(DelayQueue *queue);

/* The rest need a queue with a job. `from` is when the machine is free, and must not decrease. */

/* The first time from `from` on at which a job is ready. */
Instant delay_queue_time(const DelayQueue *queue, Instant from);
/* Gives that time, and puts the best job that is ready by then at eligible.at[0]. */
Status delay_queue_first(DelayQueue *queue, Instant from, Instant *time, Error *err);
/* Removes that job. */
Pending delay_queue_take(DelayQueue *queue);

#include "policy/rules/delay_queue.h"

Status delay_queue_add(DelayQueue *queue, Pending job, Error *err) {
    if (queue->looks_ahead && instant_before(job.ready, queue->horizon)) {
        queue->looks_ahead = false;
        while (queue->eligible.count)
            TRY(heap_push(&queue->early, queue->eligible.at[--queue->eligible.count],
                          pending_is_earlier, err));
    }
    return heap_push(&queue->early, job, pending_is_earlier, err);
}

void delay_queue_free(DelayQueue *queue) {
    free(queue->early.at);
    free(queue->eligible.at);
}

Instant delay_queue_time(const DelayQueue *queue, Instant from) {
    if (queue->looks_ahead)
        return instant_later(from, queue->horizon);
    return queue->eligible.count ? from : instant_later(from, queue->early.at->ready);
}

Status delay_queue_first(DelayQueue *queue, Instant from, Instant *time, Error *err) {
    *time = delay_queue_time(queue, from);
    if (!queue->eligible.count) {
        queue->looks_ahead = true;
        queue->horizon = queue->early.at->ready;
    }
    if (instant_before(queue->horizon, from))
        queue->looks_ahead = false;
    while (queue->early.count && !instant_before(*time, queue->early.at->ready)) {
        Pending job = heap_pop(&queue->early, pending_is_earlier);
        TRY(heap_push(&queue->eligible, job, pending_outranks, err));
    }
    return ALP_OK;
}

Pending delay_queue_take(DelayQueue *queue) {
    queue->looks_ahead = false;
    return heap_pop(&queue->eligible, pending_outranks);
}

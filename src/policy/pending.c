#include "policy/pending.h"

bool pending_outranks(const Pending *a, const Pending *b) {
    return priority_before(a->priority, b->priority);
}

bool pending_is_earlier(const Pending *a, const Pending *b) {
    return instant_since(b->ready, a->ready) > 0;
}

Status heap_push(Pendings *heap, Pending job, PendingOrder *before, Error *err) {
    TRY_PUSH(*heap, job, err);
    size_t i = heap->count - 1;
    for (; i && before(&job, &heap->at[(i - 1) / 2]); i = (i - 1) / 2)
        heap->at[i] = heap->at[(i - 1) / 2];
    heap->at[i] = job;
    return ALP_OK;
}

Pending heap_pop(Pendings *heap, PendingOrder *before) {
    Pending *at = heap->at;
    Pending first = at[0];
    heap->count--;
    const Pending *last = &at[heap->count];
    size_t i = 0;
    for (size_t child = 1; child < heap->count; child = 2 * i + 1) {
        if (child + 1 < heap->count && before(&at[child + 1], &at[child]))
            child++;
        if (!before(&at[child], last))
            break;
        at[i] = at[child];
        i = child;
    }
    at[i] = *last;
    return first;
}

void heap_free(void *heap) {
    Pendings *jobs = heap;
    free(jobs->at);
}

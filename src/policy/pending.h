/* Jobs that have arrived at a station and have not started, and binary heaps of them. */
#pragma once

#include "base/instant.h"
#include "base/memory.h"
#include "policy/priority.h"

typedef struct {
    Priority priority;
    double weight, mean;
    Instant ready;  /* its earliest start: the release, until a machine rule moves it */
    double alpha;   /* the policy's, or the one drawn for this job */
    double left;    /* its work in the virtual schedule, as of the last piece that ended */
    uint32_t place; /* as in Choice */
} Pending;

typedef VECTOR(Pending) Pendings;
typedef bool PendingOrder(const Pending *a, const Pending *b);

/* The WSPT order, and that of `ready`. */
bool pending_outranks(const Pending *a, const Pending *b);
bool pending_is_earlier(const Pending *a, const Pending *b);

/* The first job in the order is at[0]. */
Status heap_push(Pendings *heap, Pending job, PendingOrder *before, Error *err);
Pending heap_pop(Pendings *heap, PendingOrder *before);
/* Takes a Pendings, in the form that fits a MachineRule's `release`. */
void heap_free(void *heap);

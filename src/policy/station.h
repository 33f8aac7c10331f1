/* What the dispatcher knows of one real machine. */
#pragma once

#include "policy/tickets.h"

typedef struct {
    Tickets pending; /* a heap in WSPT order: the jobs whose place in the order is still open */
    Tickets queue;   /* from `head` on: the others, in the order in which they start */
    size_t head;
    bool busy;
    Instant clock;   /* the last start or completion */
    Instant release; /* the last release of a job that came here */
    Instant started; /* the sum of the means of the jobs that have started */
} Station;

Status station_enqueue(Station *station, Ticket ticket, Error *err);
/* Removes the head of the queue, or else the first pending job. */
Ticket station_take(Station *station);
void station_free(Station *station);

static inline bool station_has_queue(const Station *station) {
    return station->head < station->queue.count;
}

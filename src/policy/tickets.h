/* Jobs that have not started, and binary heaps of them. */
#pragma once

#include "base/instant.h"
#include "base/memory.h"
#include "policy/priority.h"

typedef struct {
    Priority priority;
    double mean;
    double alpha;  /* 0 if it waits for no alpha-point */
    double left;   /* its work in the virtual schedule, as of the last piece that ended */
    Instant ready; /* its earliest start */
} Ticket;

typedef VECTOR(Ticket) Tickets;
typedef bool TicketOrder(const Ticket *a, const Ticket *b);

/* The WSPT order, and that of `ready`. */
bool ticket_outranks(const Ticket *a, const Ticket *b);
bool ticket_is_earlier(const Ticket *a, const Ticket *b);

/* The first ticket in the order is at[0]. */
Status tickets_push(Tickets *heap, Ticket ticket, TicketOrder *before, Error *err);
Ticket tickets_pop(Tickets *heap, TicketOrder *before);

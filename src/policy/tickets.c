#include "policy/tickets.h"

bool ticket_outranks(const Ticket *a, const Ticket *b) {
    return priority_before(a->priority, b->priority);
}

bool ticket_is_earlier(const Ticket *a, const Ticket *b) {
    return instant_since(b->ready, a->ready) > 0;
}

Status tickets_push(Tickets *heap, Ticket ticket, TicketOrder *before, Error *err) {
    TRY_PUSH(*heap, ticket, err);
    size_t i = heap->count - 1;
    for (; i && before(&ticket, &heap->at[(i - 1) / 2]); i = (i - 1) / 2)
        heap->at[i] = heap->at[(i - 1) / 2];
    heap->at[i] = ticket;
    return ALP_OK;
}

Ticket tickets_pop(Tickets *heap, TicketOrder *before) {
    Ticket *at = heap->at;
    Ticket first = at[0];
    heap->count--;
    const Ticket *last = &at[heap->count];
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

#include "policy/station.h"

#include <string.h>

Status station_enqueue(Station *station, Ticket ticket, Error *err) {
    if (station->head > station->queue.count / 2) {
        station->queue.count -= station->head;
        memmove(station->queue.at, station->queue.at + station->head,
                station->queue.count * sizeof ticket);
        station->head = 0;
    }
    TRY_PUSH(station->queue, ticket, err);
    return ALP_OK;
}

Ticket station_take(Station *station) {
    if (station_has_queue(station))
        return station->queue.at[station->head++];
    return tickets_pop(&station->pending, ticket_outranks);
}

void station_free(Station *station) {
    free(station->pending.at);
    free(station->queue.at);
}

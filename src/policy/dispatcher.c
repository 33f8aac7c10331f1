#include "policy/dispatcher.h"

#include <string.h>

static Status push_pending(Station *station, Ticket ticket, Error *err) {
    TRY_PUSH(station->pending, ticket, err);
    Ticket *heap = station->pending.at;
    size_t i = station->pending.count - 1;
    for (; i && priority_before(ticket.priority, heap[(i - 1) / 2].priority); i = (i - 1) / 2)
        heap[i] = heap[(i - 1) / 2];
    heap[i] = ticket;
    return ALP_OK;
}

static void pop_pending(Station *station) {
    Ticket *heap = station->pending.at;
    size_t count = --station->pending.count, i = 0;
    for (size_t child = 1; child < count; i = child, child = 2 * i + 1) {
        child +=
            child + 1 < count && priority_before(heap[child + 1].priority, heap[child].priority);
        if (!priority_before(heap[child].priority, heap[count].priority))
            break;
        heap[i] = heap[child];
    }
    heap[i] = heap[count];
}

static Status enqueue(Station *station, Ticket ticket, Error *err) {
    if (station->head > station->queue.count / 2) {
        station->queue.count -= station->head;
        memmove(station->queue.at, station->queue.at + station->head,
                station->queue.count * sizeof ticket);
        station->head = 0;
    }
    TRY_PUSH(station->queue, ticket, err);
    return ALP_OK;
}

static bool uses_alpha(const Dispatcher *dispatcher) {
    return dispatcher->policy->rule == RULE_ALPHA || dispatcher->policy->rule == RULE_DENSITY;
}

/* The job of a piece is first in WSPT order, so if it is pending it is on top of the heap. */
static Status watch_piece(void *context, size_t machine, const Piece *piece, Error *err) {
    Dispatcher *dispatcher = context;
    Station *station = &dispatcher->stations[machine];
    Ticket *top = station->pending.at;
    if (!uses_alpha(dispatcher) || !station->pending.count || top->priority.id != piece->id)
        return ALP_OK;
    top->left = piece->left - piece->length;
    if (!piece_reaches(piece, top->mean, top->alpha))
        return ALP_OK;
    top->ready = instant_plus(piece->start, alpha_offset(piece->left, top->mean, top->alpha));
    TRY(enqueue(station, *top, err));
    pop_pending(station);
    return ALP_OK;
}

Status dispatcher_init(Dispatcher *dispatcher, const Policy *policy, size_t machines, uint64_t seed,
                       Error *err) {
    *dispatcher = (Dispatcher){.policy = policy, .seed = seed};
    TRY(greedy_init(&dispatcher->greedy, machines, (PieceSink){watch_piece, dispatcher}, err));
    dispatcher->stations = POOL_NEW(&dispatcher->greedy.pool, Station, machines);
    return pool_check(&dispatcher->greedy.pool, err);
}

void dispatcher_free(Dispatcher *dispatcher) {
    for (size_t i = 0; dispatcher->stations && i < dispatcher->greedy.count; i++) {
        free(dispatcher->stations[i].pending.at);
        free(dispatcher->stations[i].queue.at);
    }
    greedy_free(&dispatcher->greedy);
}

Status dispatcher_submit(Dispatcher *dispatcher, double release, double weight, size_t options,
                         Choice *choice, Error *err) {
    Instant now = instant_at(release);
    dispatcher->release = release;
    TRY(greedy_assign(&dispatcher->greedy, now, weight, options, choice, err));
    const Policy *policy = dispatcher->policy;
    Ticket ticket = {choice->priority, choice->option.mean, policy->alpha, choice->option.mean,
                     now};
    if (policy->rule == RULE_DENSITY) {
        Random random = random_stream(dispatcher->seed, STREAM_ALPHA, choice->priority.id);
        ticket.alpha = steps_quantile(&policy->density, random_uniform(&random));
    }
    Station *station = &dispatcher->stations[choice->option.machine];
    station->release = now;
    return policy->rule == RULE_FIFO ? enqueue(station, ticket, err)
                                     : push_pending(station, ticket, err);
}

bool dispatcher_next(const Dispatcher *dispatcher, size_t machine, Ticket *ticket, Instant *start) {
    const Station *station = &dispatcher->stations[machine];
    bool queued = station->head < station->queue.count;
    if (station->busy || !(queued || station->pending.count))
        return false;
    *ticket = queued ? station->queue.at[station->head] : station->pending.at[0];
    if (!queued && uses_alpha(dispatcher)) {
        Instant turn =
            virtual_schedule_turn(&dispatcher->greedy.machines[machine], ticket->priority);
        ticket->ready = instant_plus(turn, alpha_offset(ticket->left, ticket->mean, ticket->alpha));
    }
    *start = instant_later(instant_later(station->clock, station->release), ticket->ready);
    return true;
}

void dispatcher_start(Dispatcher *dispatcher, size_t machine, Instant time) {
    Station *station = &dispatcher->stations[machine];
    if (station->head < station->queue.count)
        station->head++;
    else
        pop_pending(station);
    station->busy = true;
    station->clock = time;
}

void dispatcher_complete(Dispatcher *dispatcher, size_t machine, Instant time) {
    dispatcher->stations[machine].busy = false;
    dispatcher->stations[machine].clock = time;
}

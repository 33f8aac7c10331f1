#include "policy/dispatcher.h"

#include "policy/assignment.h"
#include "policy/rule.h"

/* Queues a job whose alpha-point the piece reaches. The job of a piece is first in WSPT order, so
 * if it is pending it is on top of the heap. */
static Status watch_piece(void *context, size_t machine, const Piece *piece, Error *err) {
    Dispatcher *dispatcher = context;
    Station *station = &dispatcher->stations[machine];
    Ticket *top = station->pending.at;
    if (!station->pending.count || top->alpha == 0 || top->priority.id != piece->id)
        return ALP_OK;
    top->left = piece->left - piece->length;
    if (!piece_reaches(piece, top->mean, top->alpha))
        return ALP_OK;
    top->ready = instant_plus(piece->start, alpha_offset(piece->left, top->mean, top->alpha));
    return station_enqueue(station, tickets_pop(&station->pending, ticket_outranks), err);
}

bool dispatcher_runs(const Policy *policy) {
    return policy->assignment == &greedy_rule;
}

Status dispatcher_init(Dispatcher *dispatcher, const Policy *policy, size_t machines, uint64_t seed,
                       Error *err) {
    *dispatcher = (Dispatcher){.policy = policy, .seed = seed};
    if (!dispatcher_runs(policy))
        return INVALID(err, "the dispatcher assigns greedily, and %s has its own rule for that",
                       policy->name.text);
    TRY(greedy_init(&dispatcher->greedy, machines, (PieceSink){watch_piece, dispatcher}, err));
    dispatcher->stations = POOL_NEW(&dispatcher->greedy.pool, Station, machines);
    return pool_check(&dispatcher->greedy.pool, err);
}

void dispatcher_free(Dispatcher *dispatcher) {
    for (size_t i = 0; dispatcher->stations && i < dispatcher->greedy.count; i++)
        station_free(&dispatcher->stations[i]);
    greedy_free(&dispatcher->greedy);
}

Status dispatcher_submit(Dispatcher *dispatcher, double release, double weight, size_t options,
                         Choice *choice, Error *err) {
    Instant now = instant_at(release);
    dispatcher->release = release;
    TRY(greedy_assign(&dispatcher->greedy, now, weight, options, choice, err));
    double mean = choice->option.mean;
    Ticket ticket = {.priority = choice->priority, .mean = mean, .left = mean, .ready = now};
    Station *station = &dispatcher->stations[choice->option.machine];
    station->release = now;
    const Policy *policy = dispatcher->policy;
    return policy->rule->admit(policy, dispatcher->seed, ticket, station, err);
}

bool dispatcher_next(const Dispatcher *dispatcher, size_t machine, Ticket *ticket, Instant *start) {
    const Station *station = &dispatcher->stations[machine];
    if (station->busy || !(station_has_queue(station) || station->pending.count))
        return false;
    if (station_has_queue(station)) {
        *ticket = station->queue.at[station->head];
    } else {
        const Policy *policy = dispatcher->policy;
        *ticket = station->pending.at[0];
        ticket->ready = policy->rule->ready(policy, station, &dispatcher->greedy.machines[machine]);
    }
    *start = instant_later(instant_later(station->clock, station->release), ticket->ready);
    return true;
}

void dispatcher_start(Dispatcher *dispatcher, size_t machine, Instant time) {
    Station *station = &dispatcher->stations[machine];
    station->started = instant_plus(station->started, station_take(station).mean);
    station->busy = true;
    station->clock = time;
}

void dispatcher_complete(Dispatcher *dispatcher, size_t machine, Instant time) {
    dispatcher->stations[machine].busy = false;
    dispatcher->stations[machine].clock = time;
}

/* A free machine looks at the waiting job with the largest weight over mean. WSEPT starts it at
 * once. Paced WSEPT starts it no earlier than alpha (K + p) / m, where p is its mean, K is the sum
 * of the means that have started from the queue, and m machines serve the queue. */
#include "policy/station.h"

static Status arrive(Station *station, const Pending *job, Error *err) {
    return heap_push(station->state, *job, pending_outranks, err);
}

static void take(Station *station, const Decision *decision) {
    (void)decision;
    heap_pop(station->state, pending_outranks);
}

static Status choose_at_once(Station *station, Instant now, Decision *decision, Error *err) {
    (void)now, (void)err;
    const Pendings *heap = station->state;
    *decision = decide_on(heap->at, heap->at->ready);
    return ALP_OK;
}

static Gate paced_gate(double alpha, size_t machines) {
    return (Gate){.pace = alpha / (double)machines};
}

static Status choose_paced(Station *station, Instant now, Decision *decision, Error *err) {
    TRY(choose_at_once(station, now, decision, err));
    double pace = paced_gate(station->alpha, station->machines).pace;
    Instant work = instant_plus(station->history.started, decision->mean);
    decision->ready = instant_later(instant_times(work, pace), decision->ready);
    return ALP_OK;
}

#define BY_PRIORITY                                                                                \
    .state_size = sizeof(Pendings), .release = heap_free, .arrive = arrive, .take = take,          \
    .form = FORM_QUEUE

const MachineRule priority_rule = {BY_PRIORITY, .choose = choose_at_once,
                                   .takes_lowest_machine = true};
const MachineRule paced_rule = {BY_PRIORITY, .choose = choose_paced, .gate = paced_gate,
                                .parameter = PARAMETER_PACE};

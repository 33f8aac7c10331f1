/* Jobs start as early as they can, in an order that the rule does not choose. */
#include "policy/rules/job_list.h"
#include "policy/station.h"

static void release_list(void *state) {
    JobList *list = state;
    free(list->jobs.at);
}

static Status append(Station *station, const Pending *job, Error *err) {
    return job_list_add(station->state, job, err);
}

static Status choose_oldest(Station *station, Instant now, Decision *decision, Error *err) {
    (void)now, (void)err;
    const Pending *job = job_list_first(station->state);
    *decision = decide_on(job, job->ready);
    return ALP_OK;
}

static void take_oldest(Station *station, const Decision *decision) {
    (void)decision;
    JobList *list = station->state;
    list->head++;
}

const MachineRule arrival_order_rule = {.state_size = sizeof(JobList),
                                        .release = release_list,
                                        .arrive = append,
                                        .choose = choose_oldest,
                                        .take = take_oldest,
                                        .form = FORM_LIST};

static bool has_earlier_place(const Pending *a, const Pending *b) {
    return a->place < b->place;
}

static Status keep_by_place(Station *station, const Pending *job, Error *err) {
    return heap_push(station->state, *job, has_earlier_place, err);
}

/* If the job whose turn it is has not arrived, the others wait for it. */
static Status choose_in_turn(Station *station, Instant now, Decision *decision, Error *err) {
    (void)now, (void)err;
    const Pendings *heap = station->state;
    if (heap->at->place == station->history.starts)
        *decision = decide_on(heap->at, heap->at->ready);
    return ALP_OK;
}

static void take_in_turn(Station *station, const Decision *decision) {
    (void)decision;
    heap_pop(station->state, has_earlier_place);
}

const MachineRule given_order_rule = {.state_size = sizeof(Pendings),
                                      .release = heap_free,
                                      .arrive = keep_by_place,
                                      .choose = choose_in_turn,
                                      .take = take_in_turn,
                                      .form = FORM_LIST};

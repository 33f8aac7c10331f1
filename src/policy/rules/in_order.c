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

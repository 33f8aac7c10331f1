/* The paper's greedy rule as an assignment rule. */
#include "policy/assignment.h"

#include <string.h>

static Status open_greedy(void *state, const Opening *opening, Error *err) {
    return greedy_init(state, opening->machines, opening->sink, err);
}

static void close_greedy(void *state) {
    greedy_free(state);
}

static Status finish(void *state, Error *err) {
    return greedy_finish(state, err);
}

static const VirtualSchedule *schedule_of(const void *state, size_t machine) {
    const Greedy *greedy = state;
    return &greedy->machines[machine];
}

static Status assign_greedily(void *state, const NewJob *job, Choice *choice, Error *err) {
    Greedy *greedy = state;
    memcpy(greedy->options, job->options, job->option_count * sizeof(Option));
    return greedy_assign(greedy, job->release, job->weight, job->option_count, choice, err);
}

const AssignmentRule greedy_assignment = {.pieces = "preemptive WSPT on the means",
                                          .state_size = sizeof(Greedy),
                                          .open = open_greedy,
                                          .assign = assign_greedily,
                                          .close = close_greedy,
                                          .finish = finish,
                                          .schedule_of = schedule_of};

/* The paper's greedy rule as an assignment rule. */
#include "policy/assign/greedy.h"

#include <string.h>

Status greedy_rule_open(void *state, const Opening *opening, Error *err) {
    return greedy_init(state, opening->machines, opening->sink, err);
}

void greedy_rule_close(void *state) {
    greedy_free(state);
}

Status greedy_rule_finish(void *state, Error *err) {
    return greedy_finish(state, err);
}

const VirtualSchedule *greedy_rule_schedule_of(const void *state, size_t machine) {
    const Greedy *greedy = state;
    return &greedy->machines[machine];
}

static Status assign_greedily(void *state, const NewJob *job, Choice *choice, Error *err) {
    Greedy *greedy = state;
    memcpy(greedy->options, job->options, job->option_count * sizeof(Option));
    return greedy_assign(greedy, job->release, job->weight, job->option_count, choice, err);
}

const AssignmentRule greedy_assignment = {GREEDY_SCHEDULES, .state_size = sizeof(Greedy),
                                          .open = greedy_rule_open, .assign = assign_greedily,
                                          .close = greedy_rule_close};

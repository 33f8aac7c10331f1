/* The parts of the greedy assignment rule, for rules that keep the same virtual schedules. Their
 * state must begin with a Greedy. */
#pragma once

#include "policy/assignment.h"

Status greedy_rule_open(void *state, const Opening *opening, Error *err);
void greedy_rule_close(void *state);
Status greedy_rule_finish(void *state, Error *err);
const VirtualSchedule *greedy_rule_schedule_of(const void *state, size_t machine);

#define GREEDY_SCHEDULES                                                                           \
    .pieces = "preemptive WSPT on the means", .finish = greedy_rule_finish,                        \
    .schedule_of = greedy_rule_schedule_of

/* Machine rules: how a plan's jobs are ordered and started. Each is in a file under rules/. */
#pragma once

#include "policy/lineup.h"
#include "policy/policy.h"
#include "policy/station.h"

/* What a rule decides in advance. The simulator has a runner for each. */
typedef enum {
    FORM_POINTS,  /* a list, in the order of the greedy plan's pieces */
    FORM_DRAWN,   /* the same, drawn for each run */
    FORM_LIST,    /* any other list */
    FORM_LOTTERY, /* a list drawn for each run, with each job's machine */
    FORM_QUEUE,   /* each job's rank, and when it is ready */
    FORM_COUNT
} Form;

struct MachineRule {
    Parameter parameter;
    Form form;
    /* The seed matters only to a rule that draws. */
    Status (*line_up)(const Plan *plan, const Policy *policy, uint64_t seed, Lineup *lineup,
                      Error *err);
    /* NULL unless its alpha depends on the number of machines. */
    double (*alpha_on)(const Policy *policy, size_t machines);

    /* Online, after greedy assignment: takes in a new job, whose ticket is ready at its release. */
    Status (*admit)(const Policy *policy, uint64_t seed, Ticket ticket, Station *station,
                    Error *err);
    /* When the first of the pending jobs may start, if no other arrives. */
    Instant (*ready)(const Policy *policy, const Station *station, const VirtualSchedule *schedule);
};

/* rules/alpha_points.c */
extern const MachineRule alpha_points_rule, drawn_points_rule, shared_points_rule, lottery_rule;
/* rules/priority_queue.c */
extern const MachineRule priority_rule, paced_rule, delayed_rule;
/* rules/in_order.c */
extern const MachineRule arrival_order_rule, planned_order_rule;

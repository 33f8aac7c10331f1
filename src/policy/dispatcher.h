/* A policy run online. It is told of releases and completions, and never sees a duration. */
#pragma once

#include "policy/greedy.h"
#include "policy/policy.h"

/* A job that has not started. */
typedef struct {
    Priority priority;
    double mean, alpha;
    double left;   /* its work in the virtual schedule, as of the last piece that ended */
    Instant ready; /* its alpha-point, or for a baseline its release */
} Ticket;

typedef struct {
    VECTOR(Ticket) pending; /* a heap in WSPT order: those not known to be past their alpha-point */
    VECTOR(Ticket) queue;   /* from `head` on: the others, in the order of their alpha-points */
    size_t head;
    bool busy;
    Instant clock;   /* the last start or completion */
    Instant release; /* the last release of a job that came here */
} Station;

/* It points into itself, so it must not be moved. */
typedef struct alp_dispatcher {
    const Policy *policy;
    uint64_t seed;
    Greedy greedy;
    Station *stations;
    double release; /* the last one */
} Dispatcher;

Status dispatcher_init(Dispatcher *dispatcher, const Policy *policy, size_t machines, uint64_t seed,
                       Error *err);
void dispatcher_free(Dispatcher *dispatcher);

/* As greedy_assign, with the options in dispatcher->greedy. */
Status dispatcher_submit(Dispatcher *dispatcher, double release, double weight, size_t options,
                         Choice *choice, Error *err);
/* The job that an idle machine starts next, and when, unless a job is submitted by then. */
bool dispatcher_next(const Dispatcher *dispatcher, size_t machine, Ticket *ticket, Instant *start);
void dispatcher_start(Dispatcher *dispatcher, size_t machine, Instant time);
void dispatcher_complete(Dispatcher *dispatcher, size_t machine, Instant time);

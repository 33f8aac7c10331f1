/* A policy run online. It is told of releases and completions, and never sees a duration. */
#pragma once

#include "policy/greedy.h"
#include "policy/policy.h"
#include "policy/station.h"

/* It points into itself, so it must not be moved. */
typedef struct alp_dispatcher {
    const Policy *policy;
    uint64_t seed;
    Greedy greedy;
    Station *stations;
    double release; /* the last one */
} Dispatcher;

/* Only policies with greedy assignment run online. */
bool dispatcher_runs(const Policy *policy);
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

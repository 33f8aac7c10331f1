/* A policy run online: its assignment rule in front of its stations. */
#pragma once

#include "policy/assignment.h"

/* It points into itself, so it must not be moved. */
typedef struct alp_dispatcher {
    const Policy *policy;
    size_t machines;
    Assigner assigner;
    Stations stations;
    /* For the public functions, which number the jobs and draw their lots. */
    uint64_t seed, submitted;
    double release; /* the last one */
} Dispatcher;

/* Fails for an offline policy. */
Status dispatcher_init(Dispatcher *dispatcher, const Policy *policy, size_t machines, Error *err);
void dispatcher_free(Dispatcher *dispatcher);

/* Assigns a job, and hands it to its station. */
Status dispatcher_submit(Dispatcher *dispatcher, NewJob *job, Choice *choice, Error *err);

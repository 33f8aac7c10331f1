/* One policy, laid out beside a program. */
#pragma once

#include "policy/rule.h"
#include "simulate/program.h"
#include "simulate/quantile.h"
#include "simulate/wsept.h"

typedef struct {
    const Policy *policy;
    Turn *turns;        /* SOS(alpha) and fifo; fifo's rows count draws, as it needs them all */
    size_t *first_turn; /* SOS(alpha): by chunk */
    double waiting;     /* the part of the flow that is the same in all runs, and not walked */
    Quantile quantile;  /* RSOS(f), unless f is uniform */
    Wsept wsept;
} Track;

Status track_init(Track *track, const Program *program, const Policy *policy, Pool *pool,
                  Error *err);

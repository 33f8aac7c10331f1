/* The baseline wsept in the simulator. Its order depends on the durations, so it runs one lane at
 * a time. */
#pragma once

#include "base/rank_set.h"
#include "simulate/program.h"

typedef struct {
    size_t machines;
    size_t *ends;     /* of each machine's jobs, in the arrays below */
    Instant *release; /* by arrival */
    uint32_t *rank;   /* by arrival: the place in the machine's WSPT order */
    Turn *ranked;     /* by rank; a row counts draws */
} Wsept;

typedef struct {
    RankSet waiting;
    double *arrived; /* by rank */
} WseptScratch;

/* `ids` has each machine's jobs by arrival, and `ends` where those of each machine end. */
Status wsept_init(Wsept *wsept, const Program *program, const uint32_t *ids, const size_t *ends,
                  Pool *pool, Error *err);

/* The weighted flow time of one run. */
double wsept_flow(const Wsept *wsept, const Row *durations, size_t lane, WseptScratch *scratch);

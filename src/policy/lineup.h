/* All that a policy decides before any duration is known: lines of jobs, each worked off by one
 * machine or by several identical ones. A line is a list, or a priority queue behind a gate. */
#pragma once

#include "policy/plan.h"

typedef struct {
    Instant ready, release;
    double weight, mean;
    const Shape *shape;
    double alpha; /* of which `ready` is the alpha-point, or NAN */
    uint32_t id, line;
    uint32_t rank; /* in a queue: its place in the line's WSPT order */
} Listed;

typedef struct {
    const Plan *plan;
    Listed *jobs;  /* line after line, and in each by the time at which they are ready */
    size_t *first; /* of each line's jobs, and one more for the end */
    size_t lines;
    size_t servers; /* the machines of each line */
    bool queues;
    double pace; /* of a queue's gate; 0 for none */
    Pool pool;
} Lineup;

Listed listed_at_release(const Plan *plan, uint64_t id);
/* The alpha-point must lie in the piece. */
Listed listed_at_alpha_point(const Plan *plan, const Piece *piece, double alpha);

/* A rule calls lineup_init, fills in the jobs, and calls lineup_group, which keeps their order
 * within each line. That leaves lists. */
Status lineup_init(const Plan *plan, Lineup *lineup, Error *err);
Status lineup_group(Lineup *lineup, Error *err);
/* Each line as a list in the order of arrival. */
Status lineup_of_arrivals(const Plan *plan, Lineup *lineup, Error *err);
/* Turns the lists into queues. */
Status lineup_make_queues(Lineup *lineup, Error *err);
void lineup_free(Lineup *lineup);

static inline size_t lineup_length(const Lineup *lineup, size_t line) {
    return lineup->first[line + 1] - lineup->first[line];
}

/* When a paced machine may start a job of this mean, after jobs whose means sum to `started`. */
static inline Instant pace_gate(double pace, Instant started, double mean) {
    return instant_times(instant_plus(started, mean), pace);
}

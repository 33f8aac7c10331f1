/* The shadow schedule of one machine under `shifted`: preemptive WSPT on the means, with each job's
 * release r moved to r' = max{4 r, 4 p / 3}. A job is called long if p > 3 r, so that r' > 4 r.
 *
 * At the real time t, no later job can have an r' below 4 t. So the schedule is settled up to 4 t,
 * and only long jobs can be still to come in it. */
#pragma once

#include "policy/virtual_schedule.h"

/* A long job whose moved release is still to come. */
typedef struct {
    Unfinished job;
    Instant moved;
} Coming;

typedef struct {
    VirtualSchedule settled;
    VECTOR(Coming) coming;  /* by falling moved release */
    Backlog coming_by_rank; /* the same jobs */
} Shadow;

/* A job that has been released in a trial continuation of the schedule. */
typedef struct {
    double ratio, left;
    double behind; /* the settled work that outranks it */
} Released;

/* Memory for shadow_toll, which any number of schedules can share. */
typedef VECTOR(Released) ShadowScratch;

/* 4 t: how far the schedule is settled at the real time t. */
static inline Instant shadow_time(Instant real) {
    const double stretch = 4; /* a power of two, so the product is exact */
    return (Instant){stretch * real.high, stretch * real.low, stretch * real.blur};
}

/* r', for a job whose shadow_time(r) is `now`. */
static inline Instant shadow_release(Instant now, double mean) {
    return instant_later(instant_times((Instant){mean, 0, 0}, 4.0 / 3), now);
}

void shadow_init(Shadow *shadow, NodeStore *nodes);
void shadow_free(Shadow *shadow);

/* Times are the schedule's own. The two functions after this need it advanced to `now`. */
Status shadow_advance(Shadow *shadow, Instant now, Error *err);
Status shadow_add(Shadow *shadow, Unfinished job, Instant now, Error *err);
/* B(r') for a new job, as in virtual_schedule_toll. Jobs that are not released by r' count in full.
 * It takes O(log n) time, but for a long job O(k log n) if k jobs are still to come. */
Status shadow_toll(const Shadow *shadow, double weight, double mean, Instant now,
                   ShadowScratch *scratch, double *toll, Error *err);

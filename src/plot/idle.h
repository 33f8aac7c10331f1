/* Where a schedule leaves a machine idle although a job waits in its queue. */
#pragma once

#include "policy/schedule.h"

typedef struct {
    size_t machine;
    double start, end;
} Pause;

typedef VECTOR(Pause) Pauses;

/* Finds the pauses in the order of their starts. With `shared`, all machines serve one queue. */
Status pauses_find(const Instance *instance, const Schedule *schedule, bool shared, Pauses *pauses,
                   Error *err);
void pauses_free(Pauses *pauses);

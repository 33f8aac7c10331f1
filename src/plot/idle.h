/* Where a schedule leaves a machine idle although one of its jobs has been released. */
#pragma once

#include "policy/schedule.h"

typedef struct {
    size_t machine;
    double start, end;
} Pause;

typedef VECTOR(Pause) Pauses;

/* It takes time quadratic in the number of jobs, which suits a chart. */
Status pauses_find(const Instance *instance, const Schedule *schedule, Pauses *pauses, Error *err);
void pauses_free(Pauses *pauses);

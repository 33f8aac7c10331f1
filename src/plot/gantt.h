/* The real schedule under the virtual one that the policy keeps, with the alpha-points between. */
#pragma once

#include "policy/schedule.h"

/* Refuses an instance that is too large to draw. */
Status gantt_check(const Instance *instance, Error *err);
Status gantt_draw(const Instance *instance, const Schedule *schedule, const Policy *policy,
                  const char *path, Error *err);

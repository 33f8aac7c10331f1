/* The Gantt chart of one simulated run. If the policy keeps a virtual schedule, that is drawn above
 * it, with the alpha-points between the two. */
#pragma once

#include "policy/schedule.h"

/* Refuses an instance that is too large to draw. */
Status gantt_check(const Instance *instance, Error *err);
Status gantt_draw(const Instance *instance, const Schedule *schedule, const Policy *policy,
                  const char *path, Error *err);

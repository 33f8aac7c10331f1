/* Each machine's virtual schedule above its real one, with the alpha-points between them. */
#pragma once

#include "policy/schedule.h"

/* Refuses an instance that is too large to draw. */
Status gantt_check(const Instance *instance, Error *err);
Status gantt_draw(const Instance *instance, const Schedule *schedule, const char *policy,
                  const char *path, Error *err);

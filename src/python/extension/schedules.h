/* One run of a policy, and its Gantt chart. The options are those that `schedule` in
 * alphapoint/_studies.py and `gantt` in alphapoint/_results.py pass. */
#pragma once

#include "python/extension/call.h"

Work work_schedule, work_gantt;

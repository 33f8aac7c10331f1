/* Instances for Python. One lives in a capsule, which frees it, and never changes. */
#pragma once

#include "python/extension/call.h"

#include "model/instance.h"

/* The option `instance`. */
Status option_instance(Call *call, const Instance **instance, Error *err);
/* Moves the instance into the extra `instance`, and reports it under the same key. */
Status give_instance(Call *call, Instance *instance, Error *err);

Work work_arrays, work_read, work_generate, work_rows, work_save;

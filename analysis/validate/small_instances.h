#pragma once

#include "model/instance.h"

/* Small enough for the exact optima: whole-number releases up to `horizon`, and on each machine up
 * to `outcomes` equally likely small whole durations with a whole mean. Some jobs cannot run on
 * some machines. */
Status small_instance(Random *random, size_t jobs, size_t machines, size_t outcomes, size_t horizon,
                      Instance *instance, Error *err);

/* So many two-point jobs of mean and weight 1 on one machine, all released at 0. */
Status equal_jobs(size_t jobs, double cv2, Instance *instance, Error *err);

/* A copy with fixed whole-number times, for LP_R. They are scaled so that the jobs' longest means
 * add up to about `work`. A job's other means are rounded up, which keeps it from being drawn away.
 */
Status whole_instance(const Instance *instance, double work, Instance *whole, Error *err);

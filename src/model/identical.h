/* Whether distributions are equal, however they were written. */
#pragma once

#include "model/instance.h"

/* Equal up to their means. */
bool shapes_are_equal(const Shape *a, const Shape *b);

/* Fails, and names a job, unless each job has the same distribution on every machine. */
Status check_identical(const Instance *instance, Error *err);

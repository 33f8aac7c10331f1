/* An instance from arrays of numbers. */
#pragma once

#include "model/instance.h"

/* Every array but `means` may be NULL, which gives what a file without that column gives. */
typedef struct {
    size_t jobs, machines;
    const double *releases, *weights;
    /* A row of `machines` numbers for each job. The mean is INFINITY where it cannot run. */
    const double *means, *cv2;
    const char *const *families; /* one name for all jobs, or one for each */
    bool family_of_each;
    const char *const *job_names, *const *machine_names;
} Arrays;

/* The arrays are copied. Messages count jobs and machines from 0. */
Status instance_of_arrays(const Arrays *arrays, Instance *instance, Error *err);

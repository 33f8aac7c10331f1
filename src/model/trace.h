/* From a cluster's log, which has run times, to an instance, which has distributions. */
#pragma once

#include "model/instance.h"

/* A negative value is unknown. */
typedef struct {
    int64_t number;
    double submit, run_time, processors, user, requested_time;
} TraceJob;

typedef VECTOR(TraceJob) TraceJobs;

typedef enum { WEIGHTS_UNIT, WEIGHTS_PROCESSORS, WEIGHTS_INVERSE_MEAN } TraceWeights;

/* Gives each job the run times of similar jobs. Removes from `jobs` those that it skips. */
Status trace_to_instance(TraceJobs *jobs, TraceWeights weights, Instance *instance, Error *err);

/* As a JSON key. */
const char *skip_name(Skip reason);

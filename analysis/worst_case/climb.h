/* Hill climbing over small instances, from a random one. */
#pragma once

#include "policy/policy.h"

enum { MAX_CLIMB_JOBS = 8, MAX_CLIMB_MACHINES = 8 };

typedef struct {
    double release, weight, mean[MAX_CLIMB_MACHINES];
    bool random; /* two-point, in place of fixed */
} SketchJob;

typedef struct {
    size_t jobs, machines;
    double cv2; /* of the random jobs */
    SketchJob job[MAX_CLIMB_JOBS];
} Sketch;

Sketch sketch_random(size_t jobs, size_t machines, double cv2, Random *random);
Status sketch_instance(const Sketch *sketch, Instance *instance, Error *err);

/* Tries `steps` changes, and keeps those that do not lower the policy's ratio. */
Status climb(Sketch *sketch, const Policy *policy, uint64_t steps, Random *random, Error *err);

/* Hill climbing over small instances, from a random one. */
#pragma once

#include "worst_case/measure.h"

enum { MAX_CLIMB_JOBS = 8, MAX_CLIMB_MACHINES = 8 };

typedef struct {
    double release, weight, mean[MAX_CLIMB_MACHINES];
    bool random; /* two-point, in place of fixed */
} SketchJob;

typedef struct {
    size_t jobs, machines;
    size_t copies; /* above 1, the one machine stands for so many identical ones */
    double cv2;    /* of the random jobs */
    SketchJob job[MAX_CLIMB_JOBS];
} Sketch;

Sketch sketch_random(size_t jobs, size_t machines, double cv2, Random *random);
Status sketch_instance(const Sketch *sketch, Instance *instance, Error *err);
/* A climb can drive several numbers to the same limit. This moves them apart, in favour of the
 * earlier job and the first machine, which win a tie too. */
void sketch_break_ties(Sketch *sketch);

/* Tries `steps` changes, and keeps those that do not lower the objective. */
Status climb(Sketch *sketch, const Target *target, uint64_t steps, Random *random, Error *err);

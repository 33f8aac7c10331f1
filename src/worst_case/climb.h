/* Hill climbing over small instances, from a random one. */
#pragma once

#include "worst_case/measure.h"

enum { MIN_CLIMB_JOBS = 2, MAX_CLIMB_JOBS = 8, MAX_CLIMB_MACHINES = 8 };

typedef struct {
    double release, weight, mean[MAX_CLIMB_MACHINES];
    bool random; /* two-point, in place of fixed */
} SketchJob;

/* A small instance as plain numbers, which are cheap to copy and to change. */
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

/* The length of a climb, and the part of the whole search that its progress reports cover. */
typedef struct {
    uint64_t steps;
    const char *task;
    double from, to;
} Climb;

/* Tries random changes to the sketch, and keeps those that do not lower the objective. */
Status climb(Sketch *sketch, const Target *target, Climb extent, Random *random, Error *err);

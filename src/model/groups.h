/* From past runs to distributions: a job's duration is drawn from the run times of its group. */
#pragma once

#include "model/instance.h"

/* A group with fewer runs hands its jobs to the wider group that it is part of. */
enum { SMALLEST_GROUP = 5 };
enum { ALL_JOBS = 0, MAX_GROUP_KEYS = 8 };

typedef struct {
    uint32_t wider;
    uint32_t keys; /* the number of things that its jobs have in common */
} Group;

/* Start from zero. Group ALL_JOBS is always there. */
typedef struct {
    VECTOR(Group) groups;
    VECTOR(uint32_t) of_job; /* the narrowest group of each job */
} Grouping;

/* `keys` must be more than the wider group has. Groups are numbered from 1, as they are added. */
Status grouping_add(Grouping *grouping, uint32_t wider, size_t keys, uint32_t *group, Error *err);
void grouping_free(Grouping *grouping);

typedef struct {
    size_t jobs[MAX_GROUP_KEYS + 1]; /* by the keys of the group that they draw from */
    size_t groups;                   /* that some job draws from */
} GroupCounts;

/* The instance has one option for each job, in their order. Sets each option's mean and shape, from
 * the jobs' recorded run times. */
Status grouping_apply(Grouping *grouping, Instance *instance, GroupCounts *counts, Error *err);

/* A family of instances on which greedy assignment does badly. The machines are ever slower and
 * fill up in turn. Each job could run on a faster machine, but that one is just too full, so greedy
 * sends it on to the slow one. There, the first job is the longest, and holding it back delays all
 * the others. On every machine, a later job has a slightly lower priority.
 *
 * In a ladder with releases, each machine's jobs arrive together, just after the machine has
 * started a long job that weighs next to nothing. Otherwise all arrive at 0. */
#pragma once

#include "base/progress.h"
#include "model/instance.h"

enum { MAX_LADDER_MACHINES = 512, MAX_LADDER_DEPTH = 32 };

/* What a ladder's tuning knows of the policy. It only guides the search, so it may be rough. */
typedef struct {
    double alpha;  /* the share of its mean for which a job is held back */
    double relief; /* the share of the work before a job that counts toward that wait */
    double spread; /* what the first job's randomness adds to the delay, as a share of its mean */
    double block;  /* the expected wait for the long job, as a multiple of the release */
    double miss;   /* the chance that the long job does not block */
    double length; /* the long job's mean, as a multiple of the release */
} Opponent;

typedef struct {
    size_t machines;
    size_t depth; /* jobs on each machine, but for the long one */
    bool releases;
    double cv2; /* of each machine's first job and its long job, which are two-point */
    Opponent opponent;
    uint64_t budget, seed;
    const Progress *progress; /* or NULL */
} LadderRecipe;

Status ladder_instance(const LadderRecipe *recipe, Instance *instance, Error *err);

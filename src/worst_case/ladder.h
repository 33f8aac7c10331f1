/* Ladders: a family of instances on which assigning by a price does badly. The machines are ever
 * slower, and fill up in turn. Each job could run on one faster machine, but that one is just too
 * full, so the job goes to the slow one. There the first job is the longest, and holding it back
 * delays all the others. On every machine, a later job has a slightly lower priority.
 *
 * In a ladder with releases, each machine's jobs arrive together, just after the machine has
 * started a blocker: a long job that weighs next to nothing. Otherwise all arrive at 0. */
#pragma once

#include "base/progress.h"
#include "model/instance.h"

enum { MAX_LADDER_MACHINES = 512, MAX_LADDER_DEPTH = 32 };

/* What the tuning of a ladder knows of the policy. It only guides the search, and the ladder is
 * then measured with the policy itself. So a wrong value gives a weak floor, never a false one. */
typedef struct {
    /* A job of mean p, released at r, goes to the machine with the least
     * own_share p + (1 - foresight) (the work left at r) + foresight (the work left at 2 r). */
    double own_share, foresight;
    double alpha;  /* the share of its mean for which a job is held back */
    double relief; /* the share of the work before a job that counts toward that wait */
    double spread; /* what the first job's randomness adds to the delay, as a share of its mean */
    double length; /* the blocker's mean, as a multiple of the release */
    double block;  /* the expected wait for the blocker, as a multiple of the release */
    double miss;   /* the chance that the blocker does not block */
} Behaviour;

/* Greedy assignment, with machines that hold no job back. */
#define GREEDY_BEHAVIOUR ((Behaviour){.own_share = 1})

typedef struct {
    size_t machines;
    size_t depth; /* jobs on each machine, without the blocker */
    bool releases;
    double cv2; /* of each machine's first job and its blocker, which are two-point */
    Behaviour behaviour;
    uint64_t budget, seed;
    const Progress *progress; /* or NULL */
} LadderRecipe;

Status ladder_instance(const LadderRecipe *recipe, Instance *instance, Error *err);

/* A simulation with everything that its report needs. Shards of one study differ in the tally
 * alone, so a report can be made from their files without the instance. */
#pragma once

#include "simulate/simulate.h"

/* The reasons that version 1 of the shard format has in its keys and its checksum. */
#define FIRST_SKIP_REASONS (SKIP_UNKNOWN_SUBMIT + 1)

typedef struct {
    uint64_t instance_hash, seed, runs; /* `runs` counts all shards */
    uint64_t shard, shards;             /* as in Settings */
    size_t jobs, machines, skipped[SKIP_REASONS];
    double cv2, release_cost, surrogate_flow;
    double lower_bound; /* NAN if it was not computed */
    double claim;       /* tested in place of the guarantees, or NAN */
    bool deterministic[POLICY_COUNT];
    PolicyName name[POLICY_COUNT];
    double guarantee[POLICY_COUNT];
    uint64_t policy_hash;
    Tally tally;
} Study;

/* Leaves the lower bound and the claim NAN. `own` is the instance's kernel. */
Status study_run(const Plan *plan, const Policies *policies, const Kernel *own,
                 const Settings *settings, Study *study, Error *err);

/* Equal for the shards of one study. */
uint64_t study_hash(const Study *study);

typedef struct {
    Estimate flow;
    double cost, ratio; /* the ratio is NAN if all weights are 0 */
    double tested;      /* the claim or the guarantee; INFINITY if there is neither */
    bool violated;
} Finding;

/* A false "violated" has a probability below 1e-6, for all policies together. */
Finding study_finding(const Study *study, size_t policy);

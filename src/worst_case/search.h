/* The search for the instances on which a policy does worst. It needs no guarantee, and works for
 * a user's policy too. No instance that it returns has a tie: see ties.h. */
#pragma once

#include "base/progress.h"
#include "worst_case/verdict.h"

#define MAX_HUNT_BUDGET UINT64_C(1000000000)

/* The settings of one search. */
typedef struct {
    const Policy *policy; /* prepared */
    const Assumption *assumption;
    Objective objective;
    size_t machines;
    size_t jobs;      /* of the random instances that it climbs from; 0 tries several numbers */
    bool constructed; /* also try the known bad families */
    uint64_t budget;  /* the number of instances to try */
    uint64_t seed;
    const Progress *progress; /* or NULL */
} Hunt;

/* A search for the largest ratio on one machine, with the default budget and seed. */
Hunt hunt_defaults(const Policy *policy, const Assumption *assumption);

typedef struct {
    Instance instance;
    const char *origin;
    Measurement measurement; /* made after the search, with random numbers that it never saw */
} WorstCase;

typedef struct {
    WorstCase worst; /* for the objective, unless another instance breaks a bound */
    Ceilings ceilings;
    Quotient tightness; /* the largest cost / (a R + d Phi) that was found */
    bool violated;
    /* A ratio so large that the policy seems to have no bound, and the number of machines on which
     * it was found. That number is 0 if there is no such ratio. */
    struct {
        double ratio;
        size_t machines;
    } unbounded;
} Findings;

/* Refuses settings that are out of range. A failure of the policy's own rules, or a stop through
 * `progress`, ends the search at once with that status. Free the findings even after a failure. */
Status worst_case_search(const Hunt *hunt, Findings *findings, Error *err);
void findings_free(Findings *findings);

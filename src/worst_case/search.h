/* The search for the instances on which a policy does worst. None of them has a tie. */
#pragma once

#include "base/progress.h"
#include "worst_case/verdict.h"

typedef struct {
    const Policy *policy;
    const Assumption *assumption;
    Objective objective;
    size_t machines;
    size_t jobs;      /* of the climbs; 0 tries several numbers */
    bool constructed; /* also try the known bad families */
    uint64_t budget, seed;
    const Progress *progress;
} Hunt;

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
} Findings;

/* A hunt for the ratio also climbs on the bound, if the policy has one. */
Status worst_case_search(const Hunt *hunt, Findings *findings, Error *err);
void findings_free(Findings *findings);

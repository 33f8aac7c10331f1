/* What a policy costs on an instance, beside a better policy and beside its bound a R + d Phi. */
#pragma once

#include "base/progress.h"
#include "policy/policy.h"

/* What a search divides the cost by. */
typedef enum { OBJECTIVE_RATIO, OBJECTIVE_BOUND } Objective;

/* The policy under attack, and what the search maximises. */
typedef struct {
    const Policy *policy;
    Constants constants;
    Objective objective;
    /* Any lone job attains d, and a climb on the bound tends to end there. With this, it counts the
     * slack as a share of a R alone, which leads to the instances that test a. */
    bool by_releases;
    const Progress *progress; /* or NULL */
} Target;

typedef struct {
    double value, standard_error; /* the error is 0 where nothing was sampled */
} Quotient;

typedef struct {
    double cost;
    double reference;
    bool exact_reference; /* it is the optimum; if not, it is fastest_machine_cost */
    Quotient ratio;       /* cost / reference */
    Quotient tightness;   /* cost / (a R + d Phi); NAN for a policy without constants */
    double release_share; /* a R / (a R + d Phi) */
} Measurement;

/* How much work a cost is worth: within a climb, to compare candidates, or for the result. */
typedef enum { MEASURE_ROUGHLY, MEASURE_WELL, MEASURE_FINALLY } Care;

/* The reference is NAN where neither the objective nor a final measurement needs it. */
Status measure(const Instance *instance, const Target *target, Care care, uint64_t seed,
               Measurement *result, Error *err);

/* A policy that solves an LP can fail on the extreme numbers of a candidate. The search then passes
 * over that candidate, so this turns ALP_SOLVER into ALP_OK. */
static inline Status unless_solver_failed(Status status) {
    return status == ALP_SOLVER ? ALP_OK : status;
}

/* What a search should maximise, so that it does not chase luck. */
double measurement_score(const Measurement *measurement, const Target *target);

/* What a whole study says of its policies. */
#pragma once

#include "simulate/study.h"

typedef enum { VERDICT_NONE, VERDICT_HOLDS, VERDICT_VIOLATED } Verdict;

typedef struct {
    Estimate flow;
    double cost;
    double ratio;  /* cost / surrogate; NAN if all weights are 0 */
    double tested; /* the ratio that the verdict tests; INFINITY if there is none */
    Verdict verdict;
    double unseen; /* what outcomes too rare for these runs may add to the cost */
    bool reliable; /* that is small beside the interval */
    bool widened;  /* it dwarfs the sample's own interval, and has been added to that */
} Finding;

/* A false "violated" has a probability below 1e-6, for all policies together. */
Finding study_finding(const Study *study, size_t policy);
/* Of the policy's cost less the other's, in the same runs. It is widened as their findings are. */
Estimate study_difference(const Study *study, size_t policy, size_t other);

/* If every verdict is "holds" and the releases make up most of those policies' costs, the least
 * such share. The verdicts then show little. Otherwise 0. */
double study_release_dominance(const Study *study);

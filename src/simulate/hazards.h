/* The outcomes that can move a policy's flow far, each with its probability and its effect. A
 * sample cannot tell what it has missed, so they are foreseen from the distributions themselves. */
#pragma once

#include "simulate/tally.h"

enum { SPECTRUM_BINS = 128 };

/* Outcomes by the size of their effect, in bins that each span a factor of 2. */
typedef struct {
    double probability[SPECTRUM_BINS];
    double expected_effect[SPECTRUM_BINS];
    double expected_square[SPECTRUM_BINS]; /* of the effect in units */
} Spectrum;

typedef struct {
    double unit;        /* a typical flow, which places the bins */
    Spectrum total;     /* the whole effects */
    Spectrum nonlinear; /* less what is linear in the durations, which a control variate corrects */
} Hazards;

/* An outcome that changes the flow by linear + nonlinear. Neither is negative. */
void hazards_add(Hazards *hazards, double probability, double linear, double nonlinear);

/* What a sample has probably missed. Take the outcomes with the largest effects, until they are
 * together expected once in the given number of runs. This is what they add to the expected flow.
 */
typedef struct {
    double total, nonlinear;
    bool lopsided; /* they hold most of the variance that is foreseen */
} Unseen;

Unseen hazards_unseen(const Hazards *hazards, double runs);

/* The part of `unseen` that stands out most against the width of the policy's interval. */
typedef struct {
    double unseen;
    double half_width; /* NAN if there is no interval */
    bool lopsided;
} Doubt;

Doubt doubt_about(const Tally *tally, size_t policy, Unseen unseen);
/* Whether so much is unseen that the interval is unreliable. */
bool doubt_matters(Doubt doubt);

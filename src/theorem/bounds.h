/* Every guarantee and every floor under one assumption. */
#pragma once

#include "theorem/floors.h"

typedef struct {
    Constants constants;
    double in[SETTING_COUNT];
} Ratios;

/* The ratios that follow from policy_constants, for durations within the kernel whose CV^2 is at
 * most `cv2`. They are INFINITY unless the policy assigns greedily. */
Status ratios_compute(const Policy *policy, const Kernel *kernel, double cv2, Ratios *ratios,
                      Error *err);

/* The summary of one policy that is the paper's, ours or the user's. */
typedef struct {
    PolicyId name;
    bool random;
    Ratios improved; /* by our theorems, under the sharp kernel */
    /* With TRAIT_PAPER_RATIOS, by the paper's Theorem 4 under the policy's own kernel. Otherwise
     * the improved ones. */
    double plain[SETTING_COUNT];
    double paper_kernel;        /* custom: its guarantee under the paper's kernel */
    double alpha, theta, gamma; /* NAN where there is none */
} Bound;

/* What to compute, and how to show it. All zeros ask for everything, in full precision. */
typedef struct {
    const Assumption *predicted; /* the policies are tuned for it, and not for the true one */
    const Policy *custom;
    double pace;        /* the alpha of the policies that take a pace */
    size_t machines;    /* the number of identical machines */
    PolicySet policies; /* only these */
    bool one_setting;   /* only `setting` */
    Setting setting;
    bool rounded; /* to `digits` decimals */
    int digits;
} BoundChoices;

enum { MAX_DIGITS = 12 };

typedef struct {
    BoundChoices choices;
    AssumptionKind kind;
    double cv2, nbue, tuned_for;
    size_t count;
    Bound at[POLICY_COUNT]; /* in the order of the table of policies */
    /* By setting, then policy, then theorem. A theorem that does not improve on an earlier one for
     * the same policy and setting is left out. */
    VECTOR(Guarantee) guarantees;
    Floor floors[SETTING_COUNT][2]; /* the second index is `deterministic` */
} Bounds;

/* Call bounds_free even if it fails. */
Status bounds_compute(const Assumption *assumption, BoundChoices choices, Bounds *bounds,
                      Error *err);
void bounds_free(Bounds *bounds);

static inline bool bounds_show(const Bounds *bounds, Setting setting) {
    return !bounds->choices.one_setting || bounds->choices.setting == setting;
}

/* The policy's summary, or NULL. */
const Bound *bounds_find(const Bounds *bounds, PolicyId name);
/* The least ratio of an online policy, or NULL. Of equals, a deterministic policy wins, and then
 * the first. The setting's floor binds every policy that this can name. */
const Guarantee *bounds_best(const Bounds *bounds, Setting setting, bool deterministic);

/* A guarantee rounded up, and a floor rounded down, to the chosen digits or else to four. */
Word bounds_up(const Bounds *bounds, double guarantee);
Word bounds_down(const Bounds *bounds, double floor);

/* Every ratio that the policies have under one assumption. */
#pragma once

#include "theorem/theorem.h"

typedef struct {
    Constants constants;
    double in[SETTING_COUNT];
} Ratios;

/* By docs/unrelated.md, for durations within the kernel whose CV^2 is at most `cv2`. */
Status ratios_compute(const Policy *policy, const Kernel *kernel, double cv2, Ratios *ratios,
                      Error *err);

typedef struct {
    PolicyId name;
    bool random;
    Ratios improved; /* under the sharp kernel */
    /* With TRAIT_PAPER_RATIOS, by the paper's Theorem 4 under the policy's own kernel. Otherwise
     * the improved ones. */
    double plain[SETTING_COUNT];
    double paper_kernel;        /* custom: its guarantee under the paper's kernel */
    double alpha, theta, gamma; /* NAN where there is none */
} Bound;

typedef struct {
    double cv2, nbue, tuned_for;
    size_t count;
    Bound at[POLICY_COUNT]; /* in the order of the table of policies */
} Bounds;

/* Each may be NULL. */
typedef struct {
    const Assumption *predicted; /* the policies are tuned for it */
    const Policy *custom;
    const Policy *paced; /* in place of the usual one */
} BoundChoices;

Status bounds_compute(const Assumption *assumption, BoundChoices choices, Bounds *bounds,
                      Error *err);

/* The least finite ratio in a setting, or NULL. With `by_paper`, among the plain ratios of the
 * paper's policies. Of equals, a deterministic policy wins, and then the first. */
const Bound *bounds_best(const Bounds *bounds, Setting setting, bool deterministic, bool by_paper);

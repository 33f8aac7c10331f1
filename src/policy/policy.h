/* The policies by name: how each picks alpha, and what that guarantees. */
#pragma once

#include "guarantee/best_density.h"
#include "guarantee/steps.h"
#include "policy/assumption.h"

typedef enum {
    POLICY_RSOS,
    POLICY_DSOS,
    POLICY_RSOS_TUNED,
    POLICY_SOS_TUNED,
    POLICY_RSOS_SHARP,
    POLICY_SOS_SHARP,
    POLICY_CUSTOM,
    POLICY_WSEPT,
    POLICY_FIFO,
    POLICY_COUNT
} PolicyName;

/* The policies before this one need no parameter but the assumption, and have a guarantee. */
enum { GUARANTEED_POLICIES = POLICY_CUSTOM };

typedef enum { RULE_ALPHA, RULE_DENSITY, RULE_WSEPT, RULE_FIFO } Rule;

typedef struct alp_policy {
    PolicyName name;
    Rule rule;
    double alpha;  /* RULE_ALPHA */
    Steps density; /* RULE_DENSITY; a tuned policy has it after policy_prepare */
    bool tuned;
    Kernel tuned_for;
    BestDensity best; /* under `tuned_for`; of SOS(alpha), only the guarantee */
} Policy;

const char *policy_name(PolicyName name);
Status policy_parse(const char *text, PolicyName *name, Error *err);

static inline bool policy_is_sharp(PolicyName name) {
    return name == POLICY_RSOS_SHARP || name == POLICY_SOS_SHARP;
}

/* Any policy but custom. Only tuned and sharp ones look at the assumption. */
Status policy_init(PolicyName name, const Assumption *assumption, Policy *policy, Error *err);
Status policy_of_alpha(double alpha, Policy *policy, Error *err);
Status policy_of_steps(const double *heights, size_t count, Policy *policy, Error *err);
/* Makes a policy ready to run. The best density runs as 4096 steps, which cost 1e-7 of its
 * guarantee at most. */
Status policy_prepare(Policy *policy, Error *err);
/* policy_init, then policy_prepare. */
Status policy_ready(PolicyName name, const Assumption *assumption, Policy *policy, Error *err);
void policy_free(Policy *policy);

/* INFINITY for a baseline. */
Status policy_guarantee(const Policy *policy, const Kernel *kernel, double *guarantee, Error *err);

/* The kernel on which a policy's guarantee is stated: for a class, the paper's policies get the
 * paper's, so that its numbers come out. Everything else gets the sharp one. */
const Kernel *policy_kernel(PolicyName name, const Assumption *assumption);

typedef struct {
    size_t count;
    Policy at[POLICY_COUNT];
} Policies;

void policies_free(Policies *policies);

/* The policies. Each is a row of one table: an assignment rule, a machine rule, and its tuning. */
#pragma once

#include "guarantee/best_density.h"
#include "guarantee/steps.h"
#include "policy/assumption.h"

/* Shard files hash these numbers: add to them, but do not renumber. */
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
    POLICY_PACED,
    POLICY_PACED_TUNED,
    POLICY_RSOS_UNRELATED,
    POLICY_GUPTA,
    POLICY_MEGOW,
    POLICY_SCHULZ_DSOS,
    POLICY_SCHULZ_RSOS,
    POLICY_WSEPT_SHARED,
    POLICY_COUNT
} PolicyName;

/* The policies before this one are the paper's, and ours that it would have with sharp kernels. */
enum { SINGLE_MACHINE_POLICIES = POLICY_CUSTOM };

typedef struct AssignmentRule AssignmentRule;
typedef struct MachineRule MachineRule;

typedef struct alp_policy {
    PolicyName name;
    bool tuned; /* it is the best of its kind under `tuned_for` */
    const MachineRule *rule;
    double alpha;  /* of an alpha-point or of the pace; 0 if there is none */
    Steps density; /* of a drawn alpha; a tuned policy has it after policy_prepare */
    Kernel tuned_for;
    BestDensity best; /* under `tuned_for`; of SOS(alpha), only the constants */
    double cv2, nbue; /* that it was told of, if its alpha depends on the machines too */
} Policy;

/* The number that a machine rule takes. */
typedef enum { PARAMETER_NONE, PARAMETER_ALPHA, PARAMETER_DENSITY, PARAMETER_PACE } Parameter;

/* What a row can say of its policy. */
enum {
    TRAIT_TUNED = 1,        /* it needs an assumption */
    TRAIT_PAPER_KERNEL = 2, /* it is tuned with the paper's kernel, so its numbers come out */
    TRAIT_PAPER_RATIOS = 4, /* its plain ratios are the paper's c (4 + 2 Delta) and 4 c */
    TRAIT_BY_DEFAULT = 8,   /* `simulate` runs it unless policies are named */
    TRAIT_NEEDS_CV2 = 16    /* it does not exist for an unbounded CV^2 */
};

#define FROM_PAPER "paper"

typedef struct {
    const char *name;
    const char *from; /* "paper", "ours", "you", "practice", or the authors */
    const AssignmentRule *assignment;
    const MachineRule *rule;
    /* Sets the parameter. NULL if there is none. */
    Status (*tune)(const Assumption *assumption, Policy *policy, Error *err);
    unsigned traits;
    /* Its authors' ratio for these jobs and machines, and where it holds. Both may be NULL. */
    double (*published)(const Policy *policy, const Assumption *assumption, size_t machines);
    const char *setting;
} PolicyRow;

const PolicyRow *policy_row(PolicyName name);
const char *policy_name(PolicyName name);
Status policy_parse(const char *text, PolicyName *name, Error *err);

static inline bool policy_has(PolicyName name, unsigned trait) {
    return (policy_row(name)->traits & trait) != 0;
}

/* Whether it has constants against the surrogate. That includes custom. */
bool policy_is_guaranteed(PolicyName name);
bool policy_exists(PolicyName name, const Assumption *assumption);

/* The names of the policies with all of these traits, apart by `separator`. */
typedef struct {
    char text[320];
} PolicyNames;

PolicyNames policy_names(unsigned traits, const char *separator);

/* Any policy but custom. The assumption may be NULL unless it has TRAIT_TUNED. */
Status policy_init(PolicyName name, const Assumption *assumption, Policy *policy, Error *err);
Status policy_of_alpha(double alpha, Policy *policy, Error *err);
Status policy_of_steps(const double *heights, size_t count, Policy *policy, Error *err);
Status policy_of_pace(double alpha, Policy *policy, Error *err);
/* Makes a policy ready to run. A best density runs as 4096 steps: see docs/mathematics.md. */
Status policy_prepare(Policy *policy, Error *err);
/* policy_init, then policy_prepare. */
Status policy_ready(PolicyName name, const Assumption *assumption, Policy *policy, Error *err);
void policy_free(Policy *policy);

Parameter policy_parameter(const Policy *policy);

static inline bool policy_is_random(const Policy *policy) {
    return policy_parameter(policy) == PARAMETER_DENSITY;
}

/* A tuned density as `count` equal steps. */
Status policy_steps(const Policy *policy, size_t count, Steps *steps, Error *err);
/* Its alpha on so many machines, or NAN if it has no fixed one. */
double policy_alpha(const Policy *policy, size_t machines);

/* Both constants are INFINITY for a policy without a guarantee against the surrogate. */
Status policy_constants(const Policy *policy, const Kernel *kernel, Constants *constants,
                        Error *err);
/* The larger of the two. */
Status policy_guarantee(const Policy *policy, const Kernel *kernel, double *guarantee, Error *err);
/* Its authors' ratio against the best policy, or INFINITY. */
double policy_published(const Policy *policy, const Assumption *assumption, size_t machines);

/* The kernel on which a policy's guarantee is stated: see TRAIT_PAPER_KERNEL. */
const Kernel *policy_kernel(PolicyName name, const Assumption *assumption);

/* Says why a policy cannot run on the instance, if it cannot. */
Status policy_check_instance(PolicyName name, const Instance *instance, Error *err);

typedef struct {
    size_t count;
    Policy at[POLICY_COUNT];
} Policies;

bool policies_include(const Policies *policies, PolicyName name);
void policies_free(Policies *policies);

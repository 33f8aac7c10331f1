/* The record of a validation: one named check for each link of the proof. */
#pragma once

#include "policy/plan.h"
#include "policy/policy.h"
#include "simulate/tally.h"

typedef enum {
    CHECK_VIRTUAL_SCHEDULE,
    CHECK_MEAN_BUSY_TIME,
    CHECK_ASSIGNMENT_COST,
    CHECK_GREEDY_CHOICE,
    CHECK_SURROGATE_VS_LP,
    CHECK_DUAL_FEASIBLE,
    CHECK_LP_VS_OPTIMUM,
    CHECK_LP_VS_FIXED_ASSIGNMENT,
    CHECK_LOWER_BOUND,
    CHECK_ALPHA_POINT,
    CHECK_COMPLETION_TIME,
    CHECK_KERNEL,
    CHECK_RSOS_PER_JOB,
    CHECK_SOS_TOTAL,
    CHECK_GUARANTEE,
    CHECK_END_TO_END,
    CHECK_ATTAINED_ABOVE,
    CHECK_ATTAINED_BELOW,
    CHECK_RESTRICTED_DUAL,
    CHECK_DUAL_VALUE,
    CHECK_SHARPENED_LEMMA,
    CHECK_PACED_GATE,
    CHECK_PACED_START,
    CHECK_PACED_PATH,
    CHECK_TWO_CONSTANTS,
    CHECK_CONSTANT_A,
    CHECK_CONSTANT_D,
    CHECK_IMPROVED_END_TO_END,
    CHECK_PUBLISHED_RATIO,
    CHECK_COUNT
} CheckId;

typedef struct {
    uint64_t cases, violations, noisy;
    double tightest; /* the largest left side over right side, among the cases that are not noisy */
    Bytes replay;    /* a command that shows the first violation */
} Check;

/* A measured ratio, for the plot. */
typedef struct {
    PolicyId policy;
    double cv2, nbue;
    double ratio;         /* cost / surrogate */
    double release_share; /* R / surrogate */
    double tightness;     /* cost / (a R + d Phi) */
    bool attaining;
} Mark;

typedef struct {
    bool quick;
    uint64_t seed;
    const char *folder; /* where a violation's instance is saved */
    Check checks[CHECK_COUNT];
    VECTOR(Mark) marks;
    size_t instances;
    const Instance *instance; /* the one at hand */
    Word replay;              /* its command, if that is not validate: the options for simulate */
    Error *err;
} Validator;

void validator_free(Validator *v);
const char *check_name(CheckId check);
const char *check_statement(CheckId check);
/* "holds", "violated", "too noisy to tell" or "no case". */
const char *check_verdict(const Check *check);
uint64_t validator_violations(const Validator *v);

/* Relative. It is far above what the sums of up to 1e7 terms lose, and as large as LP_R's gap. */
#define VALUE_ROUNDING 1e-9

/* Records left <= right, or left = right, up to an absolute allowance for rounding. */
Status check_at_most(Validator *v, CheckId check, double left, double right, double allowance);
Status check_equal(Validator *v, CheckId check, double left, double right, double allowance);

/* The study makes fewer than a million statistical tests, and they share a false-alarm rate of
 * 1e-6. */
#define TEST_FALSE_ALARM 1e-12

typedef struct {
    double mean, standard_error, runs;
    bool exceeds; /* the statistical test's answer */
} Sampled;

/* Records E[left] <= right. A case that passes is noisy if it could hide a 2% violation. */
Status check_sampled(Validator *v, CheckId check, Sampled left, double right);

/* Records left <= right up to VALUE_ROUNDING, unless either is NAN. */
Status check_known(Validator *v, CheckId check, double left, double right);

/* Turns a refusal, because a value does not apply or is too much work, into NAN. */
Status nan_if_refused(Status status, double *value);

/* Adds a policy's cost on the plan to the plot. */
Status validator_mark(Validator *v, const Plan *plan, Mark mark, Constants constants, double cost);

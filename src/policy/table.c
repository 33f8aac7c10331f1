/* The table of policies, and how each is tuned. */
#include "guarantee/alpha.h"
#include "policy/assignment.h"
#include "policy/rule.h"

static Status uniform(const Assumption *assumption, Policy *policy, Error *err) {
    (void)assumption;
    return steps_init(&policy->density, &(double){1}, 1, err);
}

static Status golden(const Assumption *assumption, Policy *policy, Error *err) {
    (void)assumption, (void)err;
    policy->alpha = GOLDEN_ALPHA;
    return ALP_OK;
}

static Status by_the_user(const Assumption *assumption, Policy *policy, Error *err) {
    (void)assumption;
    return INVALID(err, "the policy %s needs an α or a density", policy->name.text);
}

static Status keep_kernel(const Assumption *assumption, Policy *policy, Error *err) {
    policy->tuned = true;
    return kernel_copy(policy_kernel(policy->id, assumption), &policy->tuned_for, err);
}

static Status tune_alpha(const Assumption *assumption, Policy *policy, Error *err) {
    TRY(keep_kernel(assumption, policy, err));
    TRY(alpha_best(&policy->tuned_for, &policy->alpha, &policy->best.guarantee, err));
    policy->best.d = policy->best.guarantee;
    return ALP_OK;
}

static Status tune_density(const Assumption *assumption, Policy *policy, Error *err) {
    TRY(keep_kernel(assumption, policy, err));
    return best_density(&policy->tuned_for, &policy->best, err);
}

static Status tune_unrelated(const Assumption *assumption, Policy *policy, Error *err) {
    TRY(keep_kernel(assumption, policy, err));
    TRY_AT(best_density_unrelated(&policy->tuned_for, assumption->cv2, &policy->best, err), err,
           "%s", policy->name.text);
    return ALP_OK;
}

/* The best pace against fixed assignment, and for fixed durations. */
static Status half_pace(const Assumption *assumption, Policy *policy, Error *err) {
    (void)assumption, (void)err;
    policy->alpha = 0.5;
    return ALP_OK;
}

/* It makes a = 2 (1 + Delta) d. */
static Status tune_pace(const Assumption *assumption, Policy *policy, Error *err) {
    (void)err;
    policy->alpha = 1 / (2 + 2 * assumption->cv2);
    return ALP_OK;
}

/* Without a finite delta there is nothing to tune for, and NBUE stands in. */
static Status tune_delay(const Assumption *assumption, Policy *policy, Error *err) {
    (void)err;
    bool bounded = isfinite(assumption->nbue + assumption->cv2);
    policy->cv2 = bounded ? assumption->cv2 : 1;
    policy->nbue = bounded ? assumption->nbue : 1;
    return ALP_OK;
}

enum {
    PLAIN = TRAIT_PAPER_RATIOS | TRAIT_BY_DEFAULT,
    SHARP = PLAIN | TRAIT_TUNED,
    TUNED = SHARP | TRAIT_PAPER_KERNEL
};

// clang-format off
static const PolicyRow TABLE[POLICY_COUNT] = {
    [POLICY_RSOS]           = {"rsos",           FROM_PAPER, &greedy_rule, &drawn_points_rule,  uniform,        PLAIN},
    [POLICY_DSOS]           = {"dsos",           FROM_PAPER, &greedy_rule, &alpha_points_rule,  golden,         PLAIN},
    [POLICY_RSOS_TUNED]     = {"rsos-tuned",     FROM_PAPER, &greedy_rule, &drawn_points_rule,  tune_density,   TUNED},
    [POLICY_SOS_TUNED]      = {"sos-tuned",      FROM_PAPER, &greedy_rule, &alpha_points_rule,  tune_alpha,     TUNED},
    [POLICY_RSOS_SHARP]     = {"rsos-sharp",     "ours",     &greedy_rule, &drawn_points_rule,  tune_density,   SHARP},
    [POLICY_SOS_SHARP]      = {"sos-sharp",      "ours",     &greedy_rule, &alpha_points_rule,  tune_alpha,     SHARP},
    [POLICY_CUSTOM]         = {"custom",         "you",      &greedy_rule, &alpha_points_rule,  by_the_user,    TRAIT_PAPER_RATIOS},
    [POLICY_WSEPT]          = {"wsept",          "practice", &greedy_rule, &priority_rule,      NULL,           TRAIT_BY_DEFAULT},
    [POLICY_FIFO]           = {"fifo",           "practice", &greedy_rule, &arrival_order_rule, NULL,           TRAIT_BY_DEFAULT},
    [POLICY_PACED]          = {"paced",          "ours",     &greedy_rule, &paced_rule,         half_pace,      TRAIT_BY_DEFAULT | TRAIT_TAKES_PACE},
    [POLICY_PACED_TUNED]    = {"paced-tuned",    "ours",     &greedy_rule, &paced_rule,         tune_pace,      TRAIT_BY_DEFAULT | TRAIT_TUNED},
    [POLICY_RSOS_UNRELATED] = {"rsos-unrelated", "ours",     &greedy_rule, &drawn_points_rule,  tune_unrelated, TRAIT_BY_DEFAULT | TRAIT_TUNED | TRAIT_NEEDS_CV2},
    [POLICY_GUPTA]          = {"gupta",      "Gupta et al.", &gupta_rule,  &planned_order_rule, NULL,           0},
    [POLICY_MEGOW]          = {"megow",      "Megow et al.", &megow_rule,  &delayed_rule,       tune_delay,     TRAIT_TUNED},
    [POLICY_SCHULZ_DSOS]    = {"schulz-dsos",    "Schulz",   &pooled_rule, &shared_points_rule, golden,         0},
    [POLICY_SCHULZ_RSOS]    = {"schulz-rsos",    "Schulz",   &pooled_rule, &lottery_rule,       uniform,        0},
    [POLICY_WSEPT_SHARED]   = {"wsept-shared",   "practice", &pooled_rule, &priority_rule,      NULL,           0},
};
// clang-format on

const PolicyRow *policy_row(PolicyId name) {
    return &TABLE[name];
}

/* The table of theorems, and the formula of each. */
#include "guarantee/alpha.h"
#include "guarantee/lookahead.h"
#include "guarantee/published.h"
#include "policy/offline/skutella.h"
#include "theorem/theorem.h"

/* Declares a row's formula. It may use the premises `p` and the number of identical machines. */
#define FORMULA(name) static double name(const Premises *p, size_t machines __attribute__((unused)))

static double cv2_of(const Premises *p) {
    return p->scope.durations->cv2;
}

/* The paper: Theorems 9 and 12 on one machine, and Theorem 4 on unrelated ones. */

/* Its density for delta-NBUE durations is a numerical solution that it does not print. Ours is the
 * exact optimum of the same program, and a little better, so those ratios are left to our rows. */
FORMULA(paper_single) {
    const Policy *policy = p->policy;
    bool our_density =
        policy_is_random(policy) && policy->tuned && policy->tuned_for.form == KERNEL_HYPERBOLIC;
    return our_density ? HUGE_VAL : p->paper;
}

FORMULA(paper_unrelated) {
    return unrelated_ratio(paper_single(p, machines), cv2_of(p));
}

FORMULA(paper_fixed) {
    return fixed_assignment_ratio(paper_single(p, machines));
}

/* Greedy assignment, and then a machine rule with the constants (a, d). */

FORMULA(greedy_single) {
    return constants_single(p->constants);
}

FORMULA(greedy_unrelated) {
    return constants_unrelated(p->constants, cv2_of(p));
}

FORMULA(greedy_fixed) {
    return constants_fixed_assignment(p->constants);
}

/* Paced WSEPT after any assignment, and in one queue for all machines. */

FORMULA(paced_single) {
    return constants_single(paced_constants(p->policy->alpha));
}

FORMULA(lookahead_unrelated) {
    return lookahead_ratio(paced_constants(p->policy->alpha), cv2_of(p));
}

FORMULA(lookahead_fixed) {
    return lookahead_ratio(paced_constants(p->policy->alpha), 0);
}

FORMULA(shifted) {
    (void)p;
    return (double)SHIFTED_NUMERATOR / SHIFTED_DENOMINATOR;
}

FORMULA(shared_queue) {
    double alpha = policy_alpha(p->policy, machines);
    return alpha > 0 ? shared_queue_ratio(alpha, cv2_of(p), machines) : HUGE_VAL;
}

FORMULA(without_releases) {
    return shared_queue_ratio_without_releases(cv2_of(p));
}

/* Earlier work. */

FORMULA(gupta) {
    return gupta_ratio(cv2_of(p));
}

FORMULA(megow) {
    double alpha = policy_alpha(p->policy, machines);
    return megow_ratio(alpha, cv2_of(p), p->scope.durations->nbue, machines);
}

FORMULA(schulz_identical) {
    return policy_is_random(p->policy) ? schulz_randomized_ratio(cv2_of(p))
                                       : schulz_deterministic_ratio(cv2_of(p));
}

/* On one machine Schulz's policies are rsos and dsos: the paper's Propositions 2 and 3. */
FORMULA(schulz_single) {
    return policy_is_random(p->policy) ? 2 : 2 + GOLDEN_ALPHA;
}

/* Its linear program is a relaxation only if the Delta in it is at least the true one. */
FORMULA(mohring) {
    double told = p->policy->cv2;
    return told >= cv2_of(p) ? mohring_ratio(told, machines) : HUGE_VAL;
}

FORMULA(skutella) {
    return (1 + SKUTELLA_EPSILON) * (2 + cv2_of(p));
}

#define ONLY(name) POLICY_BIT(POLICY_##name)
#define SCHULZ_POLICIES (ONLY(SCHULZ_DSOS) | ONLY(SCHULZ_RSOS))
/* On one machine there is nothing to assign, so all of these are paced WSEPT. */
#define PACED_ON_ONE (PACED_POLICIES | LOOKAHEAD_POLICIES)

// clang-format off
const Theorem THEOREMS[] = {
    {"paper-single", PAPER_POLICIES, SETTING_SINGLE, DURATIONS_KERNEL,
     paper_single, BY_PAPER, .proof = "docs/paper.md", .claim = "claim_sos_single"},
    {"paper-unrelated", PAPER_POLICIES, SETTING_UNRELATED, DURATIONS_CV2,
     paper_unrelated, BY_PAPER, .proof = "docs/paper.md", .claim = "claim_sos_unrelated"},
    {"paper-fixed", PAPER_POLICIES, SETTING_FIXED_ASSIGNMENT, DURATIONS_KERNEL,
     paper_fixed, BY_PAPER, .proof = "docs/paper.md", .claim = "claim_sos_fixed_assignment"},

    {"kernel-single", ALPHA_POINT_POLICIES, SETTING_SINGLE, DURATIONS_KERNEL,
     greedy_single, BY_US, .proof = "docs/mathematics.md", .claim = "claim_sos_kernel"},
    {"kernel-unrelated", ALPHA_POINT_POLICIES, SETTING_UNRELATED, DURATIONS_CV2,
     greedy_unrelated, BY_US, .proof = "docs/unrelated.md", .claim = "claim_sos_kernel_unrelated"},
    {"kernel-fixed", ALPHA_POINT_POLICIES, SETTING_FIXED_ASSIGNMENT, DURATIONS_KERNEL,
     greedy_fixed, BY_US, .proof = "docs/unrelated.md", .claim = "claim_sos_kernel_fixed_assignment"},

    {"paced-single", PACED_ON_ONE, SETTING_SINGLE, DURATIONS_ANY,
     paced_single, BY_US, .proof = "docs/unrelated.md", .claim = "claim_paced_single"},
    {"paced-unrelated", PACED_POLICIES, SETTING_UNRELATED, DURATIONS_CV2,
     greedy_unrelated, BY_US, .proof = "docs/unrelated.md", .claim = "claim_paced_unrelated"},
    {"paced-fixed", PACED_POLICIES, SETTING_FIXED_ASSIGNMENT, DURATIONS_ANY,
     greedy_fixed, BY_US, .proof = "docs/unrelated.md", .claim = "claim_paced_fixed_assignment"},

    {"lookahead-unrelated", LOOKAHEAD_POLICIES, SETTING_UNRELATED, DURATIONS_CV2,
     lookahead_unrelated, BY_US, .proof = "docs/unrelated.md", .claim = "claim_lookahead_unrelated"},
    {"lookahead-fixed", LOOKAHEAD_POLICIES, SETTING_FIXED_ASSIGNMENT, DURATIONS_ANY,
     lookahead_fixed, BY_US, .proof = "docs/unrelated.md", .claim = "claim_lookahead_fixed_assignment"},
    {"shifted-unrelated", ONLY(SHIFTED), SETTING_UNRELATED, DURATIONS_FIXED,
     shifted, BY_US, .proof = "docs/unrelated.md", .claim = "claim_shifted_unrelated"},
    {"shifted-fixed", ONLY(SHIFTED), SETTING_FIXED_ASSIGNMENT, DURATIONS_FIXED,
     shifted, BY_US, .proof = "docs/unrelated.md", .claim = "claim_shifted_unrelated"},

    {"shared-single", PACED_ON_ONE | ONLY(PACED_SHARED), SETTING_SINGLE, DURATIONS_ANY,
     shared_queue, BY_US, .proof = "docs/identical.md", .claim = "claim_paced_shared_single"},
    {"shared-identical", ONLY(PACED_SHARED), SETTING_IDENTICAL, DURATIONS_CV2,
     shared_queue, BY_US, .proof = "docs/identical.md", .claim = "claim_paced_shared_identical"},
    {"shared-no-releases", ONLY(WSEPT_SHARED), SETTING_IDENTICAL, DURATIONS_CV2,
     without_releases, BY_US, .proof = "docs/identical.md", .claim = "claim_wsept_shared_no_releases",
     .no_releases = true},

    {"gupta", ONLY(GUPTA), SETTING_UNRELATED, DURATIONS_CV2,
     gupta, "Gupta et al.", .proof = "docs/policies.md"},
    {"megow-single", ONLY(MEGOW), SETTING_SINGLE, DURATIONS_NBUE,
     megow, "Megow et al.", .proof = "docs/policies.md"},
    {"megow-identical", ONLY(MEGOW), SETTING_IDENTICAL, DURATIONS_NBUE,
     megow, "Megow et al.", .proof = "docs/policies.md"},
    {"schulz-single", SCHULZ_POLICIES, SETTING_SINGLE, DURATIONS_ANY,
     schulz_single, BY_PAPER, .proof = "docs/paper.md"},
    {"schulz-identical", SCHULZ_POLICIES, SETTING_IDENTICAL, DURATIONS_CV2,
     schulz_identical, "Schulz", .proof = "docs/policies.md"},
    {"mohring", ONLY(MOHRING), SETTING_IDENTICAL, DURATIONS_CV2,
     mohring, "Möhring et al.", .proof = "docs/policies.md", .offline = true},
    {"skutella", ONLY(SKUTELLA), SETTING_UNRELATED, DURATIONS_CV2,
     skutella, "Skutella et al.", .proof = "docs/policies.md", .offline = true},
};
// clang-format on

const size_t THEOREM_COUNT = COUNT_OF(THEOREMS);

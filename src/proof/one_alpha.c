/* The constants of the two rules that take one alpha. Only k(1 - alpha) needs a ball. */
#include "proof/conditions.h"

/* What both rules need. */
static Proof prove_release_term(const Claim *claim) {
    NEED(holds(fmpq_cmp_ui(claim->alpha, 0) > 0 && fmpq_cmp_ui(claim->alpha, 1) <= 0,
               "α is not in (0, 1]", NAN));
    FRACTION(least);
    fmpq_inv(least, claim->alpha);
    fmpq_add_si(least, least, 1);
    return holds(fmpq_cmp(claim->a, least) >= 0, claim->unrelated ? "a ≥ 1 + 1/α" : "c ≥ 1 + 1/α",
                 fmpq_get_d(claim->alpha));
}

Proof prove_paced(const Claim *claim) {
    NEED(prove_release_term(claim));
    double x = fmpq_get_d(claim->alpha);
    FRACTION(least);
    fmpq_add_si(least, claim->alpha, 2);
    NEED(holds(fmpq_cmp(claim->a, least) >= 0, "a ≥ 2 + α", x));
    fmpq_add_si(least, claim->alpha, 1);
    return holds(fmpq_cmp(claim->d, least) >= 0, "d ≥ 1 + α", x);
}

/* Whether constant - 1 - alpha >= k(1 - alpha). */
static Proof prove_kernel_term(const Claim *claim, const fmpq_t constant, const char *reason) {
    FRACTION(beta);
    fmpq_one(beta);
    fmpq_sub(beta, beta, claim->alpha);
    BALL(k);
    BALL(integral);
    exact_kernel(k, integral, &claim->kernel, beta);

    FRACTION(room);
    fmpq_sub_si(room, constant, 1);
    fmpq_sub(room, room, claim->alpha);
    return at_least_ball(room, k, reason, fmpq_get_d(claim->alpha));
}

Proof prove_sos(const Claim *claim) {
    NEED(prove_release_term(claim));
    NEED(prove_kernel_term(claim, claim->d,
                           claim->unrelated ? "d ≥ 1 + α + k(1 − α)" : "c ≥ 1 + α + k(1 − α)"));
    return prove_kernel_term(claim, claim->a, "a ≥ 1 + α + k(1 − α)");
}

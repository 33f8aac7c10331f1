#include "tests/support.h"

#include "io/certificate_file.h"
#include "policy/certify.h"
#include "proof/exact.h"
#include "proof/verify.h"

static Certificate certified(const Policy *policy, AssumptionKind kind, double parameter) {
    Assumption assumption;
    Certificate certificate = {0};
    OK(assume_class(kind, parameter, &assumption, &problem));
    OK(certify(policy, &assumption, &certificate, &problem));
    return certificate;
}

static Certificate stored(const char *path) {
    Certificate certificate = {0};
    OK(certificate_read(path, &certificate, &problem));
    return certificate;
}

static Proof decided(const Certificate *certificate) {
    Proof proof;
    OK(verify_certificate(certificate, VERIFY_BUDGET, &proof, &problem));
    return proof;
}

TEST(the_optimum_is_proved_and_a_little_less_is_false) {
    const double parameters[][5] = {{0, 0.003, 1.0 / 3, 30, HUGE_VAL},
                                    {1, 1.01, 2.5, 1e9, HUGE_VAL}};
    for (AssumptionKind kind = ASSUME_CV2; kind <= ASSUME_NBUE; kind++)
        for (size_t i = 0; i < 5; i++)
            for (PolicyName name = POLICY_RSOS_TUNED; name < POLICY_CUSTOM; name++) {
                AUTO(policy_free) Policy policy = policy_for_class(name, kind, parameters[kind][i]);
                AUTO(certificate_free)
                Certificate certificate = certified(&policy, kind, parameters[kind][i]);
                BETWEEN(strtod(certificate.guarantee.text, NULL) - policy.best.guarantee, -1e-9,
                        1e-6);
                certificate.guarantee = word("%.10f", policy.best.guarantee - 1e-6);
                assert_int_equal(decided(&certificate).answer, ALP_FALSE);
            }
}

TEST(the_verifier_and_the_solver_agree_on_any_density) {
    Random random = random_stream(1, STREAM_GENERATE, 0);
    size_t failed_in[2] = {0};
    for (int trial = 0; trial < 60; trial++) {
        double heights[30], parameter = trial % 2 + random_uniform(&random);
        size_t count = 2 + random_below(&random, 29);
        for (size_t i = 0; i < count; i++)
            heights[i] = (trial % 3 ? 1 + 0.6 * (double)i / (double)count : 1) *
                         (0.8 + random_uniform(&random));
        AUTO(policy_free) Policy policy = {0};
        OK(policy_of_steps(heights, count, &policy, &problem));
        AUTO(certificate_free)
        Certificate certificate = certified(&policy, (AssumptionKind)(trial % 2), parameter);
        certificate.guarantee = word("%.10f", strtod(certificate.guarantee.text, NULL) - 1e-7);
        Proof proof = decided(&certificate);
        assert_int_equal(proof.answer, ALP_FALSE);
        failed_in[strcmp(proof.reason, "condition 2") == 0]++;
    }
    REQUIRE(failed_in[0] > 5 && failed_in[1] > 5);
}

/* With rows at the grid points only, the LP makes condition 1 tight at each of them. */
TEST(the_grid_only_density_is_false) {
    enum { STEPS = 100 };
    const double claimed = 1.780172;
    double heights[STEPS], mass = 0, c;
    for (int i = 0; i < STEPS; i++) {
        double room = (claimed - 1) * (i + 1) / STEPS;
        for (int k = 0; k < i; k++)
            room -= heights[k] * log((STEPS + i - k + 1.0) / (STEPS + i - k));
        heights[i] = fmin(room / log1p(1.0 / STEPS), STEPS - mass);
        mass += heights[i];
    }
    AUTO(policy_free) Policy policy = {0};
    Kernel kernel = kernel_of_class(ALP_KERNEL_NBUE, 1);
    OK(policy_of_steps(heights, STEPS, &policy, &problem));
    OK(policy_guarantee(&policy, &kernel, &c, &problem));
    NEAR(c, 1.784065, 2e-6);
    AUTO(certificate_free) Certificate certificate = certified(&policy, ASSUME_NBUE, 1);
    certificate.kernel = ALP_KERNEL_NBUE;
    certificate.guarantee = word("1.780171");
    Proof proof = decided(&certificate);
    assert_int_equal(proof.answer, ALP_FALSE);
    BETWEEN(proof.x, 1e-9, 0.01);
}

/* Here condition 1 asks for c - 1 >= 0, 0.625 and 0.667 at the grid points, but for
 * 2 - sqrt(7) / 2 = 0.677124 at x = sqrt(7) / 3, inside the last step. */
TEST(a_failure_inside_a_step_is_found) {
    Word heights[] = {word("0"), word("1.5"), word("1.5")};
    Certificate certificate = {ALP_KERNEL_CV2, word("0"), word("1.677124"), {{0}}, {heights, 3, 3}};
    Proof proof = decided(&certificate);
    assert_string_equal(proof.reason, "condition 1");
    NEAR(proof.x, sqrt(7) / 3, 1e-3);
    certificate.guarantee = word("1.677125");
    assert_string_equal(decided(&certificate).reason, "condition 2");
}

TEST(tampering_is_found) {
    AUTO(certificate_free)
    Certificate certificate = stored("data/certificates/rsos-sharp_nbue_1.json");
    Certificate changed = certificate;
    assert_int_equal(decided(&changed).answer, ALP_PROVED);
    Proof proof;
    OK(verify_certificate(&changed, 1000, &proof, &problem));
    assert_int_equal(proof.answer, ALP_UNDECIDED);
    changed.parameter = word("1.0001");
    assert_int_equal(decided(&changed).answer, ALP_FALSE);
    changed = certificate;
    changed.kernel = ALP_KERNEL_NBUE;
    assert_int_equal(decided(&changed).answer, ALP_FALSE);
    changed.parameter = word("0.5");
    REFUSED(verify_certificate(&changed, VERIFY_BUDGET, &proof, &problem), ALP_INVALID,
            "at least 1");
    Word *last = &certificate.heights.at[certificate.heights.count - 1];
    *last = word("1e-50");
    assert_string_equal(decided(&certificate).reason, "the heights do not average exactly 1");
    last[-1] = word("-1e-50");
    assert_string_equal(decided(&certificate).reason, "a height is negative");
    *last = word("1e99999999");
    REFUSED(verify_certificate(&certificate, VERIFY_BUDGET, &proof, &problem), ALP_INVALID,
            "not a decimal");
}

TEST(the_exact_kernels_match_the_solvers) {
    enum { CELLS = 16 };
    const char *parameters[] = {"0", "1", "0.3", "1.7", "1e-3", "4", "2.5", "1e3"};
    ExactKernel exact = {0};
    fmpq_t beta;
    arb_t value, integral;
    fmpq_init(exact.parameter);
    fmpq_init(beta);
    arb_init(value);
    arb_init(integral);
    for (size_t k = 0; k < 2 * COUNT_OF(parameters); k++) {
        exact.kind = (alp_kernel_kind)(k % 2 + 2 * (k / COUNT_OF(parameters)));
        REQUIRE(exact_decimal(exact.parameter, parameters[k % COUNT_OF(parameters)]));
        Kernel kernel = kernel_of_class(exact.kind, fmpq_get_d(exact.parameter));
        double integrals[CELLS + 1];
        kernel_integrate(&kernel, CELLS, integrals);
        for (int i = 0; i <= CELLS; i++) {
            fmpq_set_si(beta, i, CELLS);
            exact_kernel(value, integral, &exact, beta);
            NEAR(arf_get_d(arb_midref(value), ARF_RND_NEAR), kernel_at(&kernel, (double)i / CELLS),
                 1e-15);
            BETWEEN(integrals[i] - arf_get_d(arb_midref(integral), ARF_RND_NEAR), -1e-12, 1e-10);
        }
    }
    fmpq_clear(exact.parameter);
    fmpq_clear(beta);
    arb_clear(value);
    arb_clear(integral);
    flint_cleanup();
}

RUN_TESTS(CASE(the_optimum_is_proved_and_a_little_less_is_false),
          CASE(the_verifier_and_the_solver_agree_on_any_density),
          CASE(the_grid_only_density_is_false), CASE(a_failure_inside_a_step_is_found),
          CASE(tampering_is_found), CASE(the_exact_kernels_match_the_solvers))

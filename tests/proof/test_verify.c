/* Every comparison in src/proof, against certificates small enough to work out by hand. `make
 * mutate` runs this file alone, so it must stay quick. */
#include "tests/support.h"

#include "proof/certificate_file.h"
#include "proof/exact_kernel.h"
#include "proof/verify.h"

static void set_heights(Certificate *certificate, char *list) {
    certificate->rule = CERTIFIED_RSOS;
    certificate->heights.count = 0;
    char *rest;
    for (char *height = strtok_r(list, ",", &rest); height; height = strtok_r(NULL, ",", &rest)) {
        OK(VECTOR_RESERVE(certificate->heights, certificate->heights.count + 1, &problem));
        certificate->heights.at[certificate->heights.count++] = word("%s", height);
    }
}

static void set_field(Certificate *certificate, const char *key, char *value) {
    const struct {
        const char *key;
        Word *field;
    } fields[] = {{"c", &certificate->guarantee},
                  {"ratio", &certificate->guarantee},
                  {"a", &certificate->a},
                  {"d", &certificate->d},
                  {"alpha", &certificate->alpha},
                  {"pace", &certificate->alpha},
                  {"fixed", &certificate->fixed_assignment}};
    for (size_t k = 0; k < COUNT_OF(fields); k++)
        if (strcmp(key, fields[k].key) == 0)
            *fields[k].field = word("%s", value);
    for (alp_kernel_kind kind = 0; kind <= ALP_KERNEL_NBUE_SHARP; kind++)
        if (strcmp(key, certificate_kernel_name(kind)) == 0) {
            certificate->kernel = kind;
            certificate->parameter = word("%s", value);
        }
    if (strcmp(key, "heights") == 0)
        set_heights(certificate, value);
    if (strcmp(key, "pace") == 0)
        certificate->rule = CERTIFIED_PACED;
    if (strcmp(key, "a") == 0)
        certificate->unrelated = true;
}

/* From words KEY=VALUE, of which a later one overrides. Unless they say otherwise the durations are
 * fixed, so that k = 1 - beta, and both ratios are generous. */
static Certificate spelled(const char *words, const char *more) {
    char text[512];
    format_into(text, sizeof text, "cv2=0 ratio=1e6 fixed=1e6 %s %s", words, more);
    Certificate certificate = {.rule = CERTIFIED_SOS};
    char *rest;
    for (char *key = strtok_r(text, " ", &rest); key; key = strtok_r(NULL, " ", &rest)) {
        char *equals = strchr(key, '=');
        REQUIRE(equals);
        *equals = '\0';
        set_field(&certificate, key, equals + 1);
    }
    return certificate;
}

static Proof decided(const char *words, const char *more, long budget) {
    AUTO(certificate_free) Certificate certificate = spelled(words, more);
    Proof proof;
    OK(verify_certificate(&certificate, budget, &proof, &problem));
    return proof;
}

/* A true certificate, and a change after which one condition alone stands against it. */
typedef struct {
    const char *words;
    const char *change;
    const char *reason;
    double x;
} Refutation;

static void check_all(const Refutation *rows, size_t count, alp_proof answer, double tolerance) {
    for (const Refutation *row = rows; row < rows + count; row++) {
        Proof proof = decided(row->words, "", VERIFY_BUDGET);
        if (proof.answer != ALP_PROVED)
            stop(__FILE__, __LINE__, "%s: %s, at %.17g", row->words, proof.reason, proof.x);
        proof = decided(row->words, row->change, VERIFY_BUDGET);
        bool same_x = isnan(row->x) ? isnan(proof.x) : fabs(proof.x - row->x) <= tolerance;
        if (proof.answer != answer || strcmp(proof.reason, row->reason) != 0 || !same_x)
            stop(__FILE__, __LINE__, "%s %s: answer %d, %s, at %.17g", row->words, row->change,
                 proof.answer, proof.reason ? proof.reason : "", proof.x);
    }
}

#define REFUTE(rows) check_all(rows, COUNT_OF(rows), ALP_FALSE, 1e-15)

TEST(each_condition_on_one_alpha_rejects_alone) {
    const Refutation rows[] = {
        {"alpha=0.5 c=3", "alpha=-0.5", "α is not in (0, 1]", NAN},
        {"alpha=0.5 c=3", "alpha=0", "α is not in (0, 1]", NAN},
        {"alpha=1 c=9", "alpha=1.000000000001", "α is not in (0, 1]", NAN},
        {"alpha=0.1 c=11", "c=2.2", "c ≥ 1 + 1/α", 0.1},
        {"alpha=0.1 c=11", "c=10.999999999999", "c ≥ 1 + 1/α", 0.1},
        {"alpha=0.75 c=2.5", "c=2.499999999999", "c ≥ 1 + α + k(1 − α)", 0.75},
        {"alpha=0.75 cv2=inf c=2.75", "c=2.749999999999", "c ≥ 1 + α + k(1 − α)", 0.75},
        {"alpha=0.5 a=3 d=2", "a=2.999999999999", "a ≥ 1 + 1/α", 0.5},
        {"alpha=0.5 a=3 d=2", "d=1.999999999999", "d ≥ 1 + α + k(1 − α)", 0.5},
        {"alpha=0.75 a=2.5 d=2.5", "a=2.499999999999", "a ≥ 1 + α + k(1 − α)", 0.75},
        {"pace=0.5 a=3 d=1.5", "pace=-0.5", "α is not in (0, 1]", NAN},
        {"pace=1 a=9 d=9", "pace=1.000000000001", "α is not in (0, 1]", NAN},
        {"pace=0.5 a=3 d=1.5", "a=2.999999999999", "a ≥ 1 + 1/α", 0.5},
        {"pace=0.8 a=2.8 d=1.8", "a=2.799999999999", "a ≥ 2 + α", 0.8},
        {"pace=0.5 a=3 d=1.5", "d=1.499999999999", "d ≥ 1 + α", 0.5},
    };
    REFUTE(rows);
}

TEST(each_condition_on_the_ratios_rejects_alone) {
    const char *slow = "pace=0.25 a=5 d=1.25 ratio=7.5 fixed=7.5";
    const char *fast = "pace=1 a=3 d=2 cv2=1.5 ratio=14 fixed=8";
    const Refutation rows[] = {
        {slow, "ratio=7.499999999999", "guarantee ≥ a + 2d", NAN},
        {slow, "fixed=7.499999999999", "fixed_assignment ≥ a + 2d", NAN},
        {slow, "cv2=inf", "Δ is finite", NAN},
        {fast, "ratio=13.999999999999", "guarantee ≥ (4 + 2Δ) d", NAN},
        {fast, "fixed=7.999999999999", "fixed_assignment ≥ 4d", NAN},
        /* Delta is 2 delta - 1. */
        {"pace=1 a=3 d=2 nbue=2 ratio=20", "nbue=2.000000000001", "guarantee ≥ (4 + 2Δ) d", NAN},
        {"pace=1 a=3 d=2 nbue-sharp=2 ratio=20", "ratio=19.999999999999", "guarantee ≥ (4 + 2Δ) d",
         NAN},
    };
    REFUTE(rows);
}

/* With k = 1 - beta, B is 1 plus the mean of alpha. */
TEST(each_condition_on_a_density_rejects_alone) {
    const Refutation rows[] = {
        {"heights=2,0 c=9", "heights=2.000000000001,-1e-12", "a height is negative", 1},
        {"heights=0,2 c=9", "heights=-1e-12,2.000000000001", "a height is negative", 0.5},
        {"heights=1,1 c=9", "heights=1,0.999999999999", "the heights do not average exactly 1",
         NAN},
        {"heights=1,1 c=9", "heights=1.000000000001,1", "the heights do not average exactly 1",
         NAN},
        /* Condition 1 near 0. */
        {"heights=1 c=2", "c=1.999999999999", "condition 1", 1e-12},
        {"heights=1,1 cv2=inf c=2", "c=1.999999999999", "condition 1", 1e-12},
        {"heights=4,0,0,0 a=5 d=2", "a=2", "condition 1", 0.25},
        /* At the end of the first tall step, and of the last: h(1/2) is 7/8, and h(1) is 7/8. */
        {"heights=0,4,0,0 a=2.750000000001 d=9", "a=2.749999999999", "condition 1", 0.5},
        {"heights=0,0,0,4 a=1.875000000001 d=9", "a=1.874999999999", "condition 1", 1},
        /* Condition 2 at its first point, in between, and at its last. */
        {"heights=0,0,0,4 a=9 d=7.5", "d=7.499999999999", "condition 2", 0.25},
        {"heights=0,2,2,0 a=9 d=2", "d=1.999999999999", "condition 2", 0.75},
        {"heights=2,0 a=9 d=1.25", "d=1.249999999999", "condition 2", 1},
        /* The point before it is too close to call. */
        {"heights=0,0,0,4,1 a=9 d=9", "d=1.74", "condition 2", 0.4},
    };
    REFUTE(rows);
}

/* The grid points ask for a - 1 >= 0, 0.625 and 0.667, but x = sqrt(7) / 3, inside the last step,
 * asks for 2 - sqrt(7) / 2 = 0.67712434446770470474919212... */
static const char INSIDE_A_STEP[] = "heights=0,1.5,1.5 d=9 a=1.6771243444677047047492";

TEST(a_failure_inside_a_step_is_found) {
    const Refutation rows[] = {
        {INSIDE_A_STEP, "a=1.6771243444677047047491", "condition 1", sqrt(7) / 3},
    };
    check_all(rows, COUNT_OF(rows), ALP_FALSE, 1e-10);
}

TEST(a_claim_without_room_is_undecided) {
    const Refutation rows[] = {
        {"alpha=0.7 c=2.5", "cv2=0.16 c=2.46", "c ≥ 1 + α + k(1 − α)", 0.7},
        {"heights=0,0,0,0,5 a=9 d=9.6", "d=9.5", "condition 2", 0.2},
        /* The slack is 0 at x = 1/2, and the step before it is halved 40 times. */
        {"heights=0,4,0,0 a=2.76 d=9", "a=2.75", "condition 1", 0.5 - 0x1p-40 / 4},
        /* The same, but the step after it has a height too, and is halved first. */
        {"heights=0,3,1,0 a=2.32 d=9", "a=2.3125", "condition 1", 0.5},
    };
    check_all(rows, COUNT_OF(rows), ALP_UNDECIDED, 1e-15);
}

/* At x = 1 the slack is just the f w^2 / 8 that spares a halving. So the work is two values of the
 * kernel and two slacks, at 100 each, and one more product. */
TEST(the_budget_ends_the_work) {
    const char *words = "heights=0,2 a=1.8125 d=9";
    assert_int_equal(decided(words, "", 401).answer, ALP_PROVED);
    assert_int_equal(decided(words, "", 400).answer, ALP_UNDECIDED);
    assert_int_equal(decided("heights=1,1 c=2", "", 0).answer, ALP_PROVED);
}

static void check_malformed(const char *words, const char *message) {
    AUTO(certificate_free) Certificate certificate = spelled(words, "");
    Proof proof;
    REFUSED(verify_certificate(&certificate, VERIFY_BUDGET, &proof, &problem), ALP_INVALID,
            message);
}

TEST(a_malformed_certificate_gets_no_answer) {
    check_malformed("alpha=0.5 c=3 cv2=-1e-12", "at least 0");
    check_malformed("alpha=0.5 c=3 nbue=0.999999999999", "at least 1");
    check_malformed("alpha=0.5 c=3 nbue-sharp=0.999999999999", "at least 1");
    check_malformed("alpha=0.5 c=3 cv2=infinity", "the kernel's parameter 'infinity'");
    check_malformed("alpha=1/2 c=3", "alpha '1/2'");
    check_malformed("alpha=0.5 c=inf", "the guarantee 'inf'");
    check_malformed("pace=0.5 a=x d=2", "the constant a 'x'");
    check_malformed("pace=0.5 a=3 d=x", "the constant d 'x'");
    check_malformed("pace=0.5 a=3 d=2 ratio=x", "the guarantee 'x'");
    check_malformed("pace=0.5 a=3 d=2 fixed=x", "fixed assignments 'x'");
    check_malformed("heights=1,x c=2", "the height 'x'");
    check_malformed("heights= c=2", "no steps");
    assert_int_equal(decided("alpha=0.5 c=3 nbue=1", "", VERIFY_BUDGET).answer, ALP_PROVED);
}

TEST(a_density_has_up_to_ten_thousand_steps) {
    AUTO(certificate_free) Certificate certificate = spelled("heights= c=2", "");
    OK(VECTOR_RESERVE(certificate.heights, 10001, &problem));
    for (size_t i = 0; i < 10001; i++)
        certificate.heights.at[i] = word("1");
    Proof proof;
    certificate.heights.count = 10000;
    OK(verify_certificate(&certificate, VERIFY_BUDGET, &proof, &problem));
    assert_int_equal(proof.answer, ALP_PROVED);
    certificate.heights.count = 10001;
    REFUSED(verify_certificate(&certificate, VERIFY_BUDGET, &proof, &problem), ALP_TOO_LARGE,
            "10000");
}

TEST(decimals_are_read_exactly_or_not_at_all) {
    const char *good[][2] = {{"0", "0"},        {"-0.25", "-1/4"}, {"0123456789", "123456789"},
                             {"12.5e1", "125"}, {"1E+2", "100"},   {"3e-002", "3/100"},
                             {"0.1", "1/10"}};
    const char *bad[] = {"",   "-",  ".5",    "5.",     "+1",  "1e",   "1e+",  "1e+-1",
                         "1 ", " 1", "1.2.3", "1e0001", "--1", "0x10", "1e1.5"};
    FRACTION(value);
    FRACTION(expected);
    for (size_t k = 0; k < COUNT_OF(good); k++) {
        REQUIRE(exact_decimal(value, good[k][0]));
        REQUIRE(fmpq_set_str(expected, good[k][1], 10) == 0);
        REQUIRE(fmpq_equal(value, expected));
    }
    for (size_t k = 0; k < COUNT_OF(bad); k++)
        REQUIRE(!exact_decimal(value, bad[k]));
}

static void check_kernel(alp_kernel_kind kind, const char *parameter) {
    enum { CELLS = 16 };
    ExactKernel exact = {.kind = kind, .unbounded = strcmp(parameter, "inf") == 0};
    fmpq_init(exact.parameter);
    REQUIRE(exact.unbounded || exact_decimal(exact.parameter, parameter));
    Kernel kernel = kernel_of_class(kind, strtod(parameter, NULL));
    double integrals[CELLS + 1];
    kernel_integrate(&kernel, CELLS, integrals);
    FRACTION(beta);
    BALL(value);
    BALL(integral);
    for (int i = 0; i <= CELLS; i++) {
        fmpq_set_si(beta, i, CELLS);
        exact_kernel(value, integral, &exact, beta);
        NEAR(arf_get_d(arb_midref(value), ARF_RND_NEAR), kernel_at(&kernel, (double)i / CELLS),
             1e-15);
        BETWEEN(integrals[i] - arf_get_d(arb_midref(integral), ARF_RND_NEAR), -1e-12, 1e-10);
    }
    fmpq_clear(exact.parameter);
}

TEST(the_exact_kernels_match_the_solvers) {
    const char *cv2s[] = {"0", "1e-3", "0.3", "1", "1.7", "2.5", "inf"};
    const char *deltas[] = {"1", "1.7", "4", "1e3", "inf"};
    for (size_t k = 0; k < COUNT_OF(cv2s); k++) {
        check_kernel(ALP_KERNEL_CV2, cv2s[k]);
        check_kernel(ALP_KERNEL_CV2_SHARP, cv2s[k]);
    }
    for (size_t k = 0; k < COUNT_OF(deltas); k++) {
        check_kernel(ALP_KERNEL_NBUE, deltas[k]);
        check_kernel(ALP_KERNEL_NBUE_SHARP, deltas[k]);
    }
    flint_cleanup();
}

RUN_TESTS(CASE(each_condition_on_one_alpha_rejects_alone),
          CASE(each_condition_on_the_ratios_rejects_alone),
          CASE(each_condition_on_a_density_rejects_alone), CASE(a_failure_inside_a_step_is_found),
          CASE(a_claim_without_room_is_undecided), CASE(the_budget_ends_the_work),
          CASE(a_malformed_certificate_gets_no_answer),
          CASE(a_density_has_up_to_ten_thousand_steps),
          CASE(decimals_are_read_exactly_or_not_at_all), CASE(the_exact_kernels_match_the_solvers))

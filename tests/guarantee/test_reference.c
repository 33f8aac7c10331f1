/* Against values that were computed apart from this code, in 120-digit arithmetic. */
#include "tests/support.h"

#include "analysis/figures/figure_tables.h"
#include "guarantee/published.h"
#include "theorem/theorem.h"

/* A row ends with theta, c, alpha and c for the paper's kernel, and the same for the sharp one. */
static void check_row(AssumptionKind kind, double parameter, const double *row,
                      double paper_tolerance) {
    for (size_t sharp = 0; sharp < 2; sharp++, row += 4) {
        AUTO(policy_free)
        Policy random =
            policy_for_class(sharp ? POLICY_RSOS_SHARP : POLICY_RSOS_TUNED, kind, parameter);
        AUTO(policy_free)
        Policy fixed =
            policy_for_class(sharp ? POLICY_SOS_SHARP : POLICY_SOS_TUNED, kind, parameter);
        NEAR(random.best.theta, row[0], sharp ? 2e-8 : paper_tolerance);
        NEAR(random.best.guarantee, row[1], sharp ? 2e-8 : paper_tolerance);
        NEAR(fixed.alpha, row[2], 1e-12);
        NEAR(fixed.best.guarantee, row[3], 1e-12);
    }
}

TEST(guarantees_by_cv2) {
    Reference table = reference_table("tests/data/cv2.csv");
    for (size_t r = 0; r < table.rows; r++) {
        check_row(ASSUME_CV2, table.at[r][0], table.at[r] + 2, 1e-12);
        NEAR(policy_for_class(POLICY_RSOS_TUNED, ASSUME_CV2, table.at[r][0]).best.gamma,
             table.at[r][1], 1e-12);
    }
}

TEST(guarantees_by_nbue) {
    Reference table = reference_table("tests/data/nbue.csv");
    for (size_t r = 0; r < table.rows; r++)
        check_row(ASSUME_NBUE, table.at[r][0], table.at[r] + 1, 2e-8);
}

TEST(the_limit_is_reached_without_cancellation) {
    const double huge[] = {1e15, 1e100, 1e300, HUGE_VAL};
    for (size_t i = 0; i < COUNT_OF(huge); i++)
        for (AssumptionKind kind = ASSUME_CV2; kind <= ASSUME_NBUE; kind++) {
            BestDensity best = policy_for_class(POLICY_RSOS_TUNED, kind, huge[i]).best;
            NEAR(best.gamma, sqrt(2) - 1, 1e-14);
            NEAR(best.theta, 1, 1e-14);
            NEAR(best.guarantee, 2, 1e-14);
        }
}

TEST(wrong_predictions) {
    Reference table = reference_table("tests/data/mistuned.csv");
    for (size_t r = 0; r < table.rows; r++)
        for (size_t fixed = 0; fixed < 2; fixed++) {
            AUTO(policy_free)
            Policy policy = policy_for_class(fixed ? POLICY_SOS_TUNED : POLICY_RSOS_TUNED,
                                             ASSUME_CV2, table.at[r][0]);
            Kernel actual = kernel_of_class(ALP_KERNEL_CV2, table.at[r][1]);
            double c;
            OK(policy_guarantee(&policy, &actual, &c, &problem));
            NEAR(c, table.at[r][2 + fixed], 1e-9);
            /* The steps that the policy runs as, through the general code. */
            OK(policy_prepare(&policy, &problem));
            if (!fixed)
                OK(steps_guarantee(&policy.density, &actual, &c, &problem));
            NEAR(c, table.at[r][2 + fixed], 1e-7);
        }
}

TEST(one_known_distribution) {
    const struct {
        Family family;
        double cv2, c[2];
    } cases[] = {{FAMILY_EXPONENTIAL, 1, {1.7463187, 2.4351968}},
                 {FAMILY_GAMMA, 1, {1.7463187, 2.4351968}},
                 {FAMILY_GAMMA, 0.25, {1.7006330, 2.4152993}},
                 {FAMILY_LOGNORMAL, 1, {1.7235042, 2.4210469}},
                 {FAMILY_UNIFORM, 1.0 / 3, {1.7217152, 2.4253905}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (size_t fixed = 0; fixed < 2; fixed++) {
            AUTO(instance_free)
            Instance instance = random_instance(1, 1, 1, cases[i].family, cases[i].cv2, 1);
            AUTO(policy_free)
            Policy policy = policy_for(fixed ? POLICY_SOS_SHARP : POLICY_RSOS_SHARP, &instance);
            NEAR(policy.best.guarantee, cases[i].c[fixed], 1e-7);
        }
}

TEST(corollary_14_holds_with_twice_its_constant) {
    double least = HUGE_VAL;
    double c[SINGLE_MACHINE_POLICIES];
    for (int step = -40; step <= 60; step++) {
        OK(class_guarantees(ASSUME_CV2, pow(10, step / 10.0), c, &problem));
        least = fmin(least,
                     unrelated_ratio(c[POLICY_DSOS] - c[POLICY_SOS_TUNED], pow(10, step / 10.0)));
    }
    BETWEEN(least - (5 - sqrt(5)) / 5, 0, 1e-6);
}

RUN_TESTS(CASE(guarantees_by_cv2), CASE(guarantees_by_nbue),
          CASE(the_limit_is_reached_without_cancellation), CASE(wrong_predictions),
          CASE(one_known_distribution), CASE(corollary_14_holds_with_twice_its_constant))

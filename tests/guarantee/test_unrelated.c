/* The two constants, and the ratios on unrelated machines. */
#include "tests/support.h"

#include "theorem/bounds.h"

static Bounds bounds_for(AssumptionKind kind, double parameter, const Assumption *predicted) {
    Assumption assumption;
    Bounds bounds;
    OK(assume_class(kind, parameter, &assumption, &problem));
    OK(bounds_compute(&assumption, (BoundChoices){.predicted = predicted}, &bounds, &problem));
    bounds_free(&bounds); /* the summaries stay */
    return bounds;
}

static Bound bound_of(const Bounds *bounds, PolicyId name) {
    for (size_t k = 0; k < bounds->count; k++)
        if (bounds->at[k].name == name)
            return bounds->at[k];
    stop(__FILE__, __LINE__, "%s has no bound", policy_name(name));
}

static double ratio_of(const Bounds *bounds, PolicyId name) {
    return bound_of(bounds, name).improved.in[SETTING_UNRELATED];
}

TEST(the_reference_values) {
    enum { VALUE = 1, RSOS, DSOS, PACED_TUNED, THETA, A, D, RSOS_UNRELATED };
    const double digits = 1e-7; /* relative, as the table states */
    Reference table = reference_table("tests/data/unrelated.csv");
    for (size_t r = 0; r < table.rows; r++) {
        const double *row = table.at[r];
        bool by_nbue = strcmp(table.name[r].text, "nbue") == 0;
        Bounds bounds = bounds_for(by_nbue ? ASSUME_NBUE : ASSUME_CV2, row[VALUE], NULL);
        NEAR(ratio_of(&bounds, POLICY_RSOS) / row[RSOS], 1, digits);
        NEAR(ratio_of(&bounds, POLICY_DSOS) / row[DSOS], 1, digits);
        NEAR(ratio_of(&bounds, POLICY_PACED_TUNED) / row[PACED_TUNED], 1, digits);
        NEAR(ratio_of(&bounds, POLICY_RSOS_UNRELATED) / row[RSOS_UNRELATED], 1, digits);
        Bound best = bound_of(&bounds, POLICY_RSOS_UNRELATED);
        NEAR(best.theta, row[THETA], digits);
        NEAR(best.improved.constants.a / row[A], 1, digits);
        NEAR(best.improved.constants.d / row[D], 1, digits);
    }
}

TEST(the_closed_forms) {
    for (int step = 0; step < 20; step++) {
        double cv2 = step * step * step / 40.0;
        Bounds bounds = bounds_for(ASSUME_CV2, cv2, NULL);
        NEAR(ratio_of(&bounds, POLICY_PACED) / (6 + 3 * cv2), 1, 1e-15);
        NEAR(ratio_of(&bounds, POLICY_PACED_TUNED) / (5 + 2 * cv2 + 1 / (1 + cv2)), 1, 1e-15);
        REQUIRE(bound_of(&bounds, POLICY_PACED).plain[SETTING_FIXED_ASSIGNMENT] == 6);
    }
    Bounds fixed = bounds_for(ASSUME_CV2, 0, NULL);
    NEAR(ratio_of(&fixed, POLICY_RSOS_UNRELATED), 2 / (1 - exp(-0.5)), 1e-13);
}

/* The steps go through the general code for conditions 1 and 2, which shares nothing with the
 * solver. */
TEST(the_steps_that_run_have_the_stated_constants) {
    const double spreads[] = {0, 0.1, 1, 10, 1e3, 1e9};
    for (size_t k = 0; k < 2 * COUNT_OF(spreads); k++) {
        AssumptionKind kind = k % 2 ? ASSUME_NBUE : ASSUME_CV2;
        AUTO(policy_free)
        Policy policy =
            policy_for_class(POLICY_RSOS_UNRELATED, kind, spreads[k / 2] + (double)(k % 2));
        Constants steps;
        OK(policy_prepare(&policy, &problem));
        OK(steps_constants(&policy.density, &policy.tuned_for, &steps, &problem));
        AT_MOST(steps.a / policy.best.guarantee, 1 + 1e-9);
        AT_MOST(steps.d / policy.best.d, 1 + 1e-7);
    }
}

TEST(a_wrong_prediction_never_beats_the_right_one) {
    const double spreads[] = {0, 0.25, 1, 3};
    for (size_t i = 0; i < COUNT_OF(spreads); i++) {
        Bounds right = bounds_for(ASSUME_CV2, spreads[i], NULL);
        for (size_t k = 0; k < COUNT_OF(spreads); k++) {
            Assumption predicted;
            OK(assume_class(ASSUME_CV2, spreads[k], &predicted, &problem));
            Bounds wrong = bounds_for(ASSUME_CV2, spreads[i], &predicted);
            for (const Bound *b = wrong.at; b < wrong.at + wrong.count; b++) {
                if (!policy_is_guaranteed(b->name))
                    continue;
                PolicyId best = b->random ? POLICY_RSOS_UNRELATED : POLICY_PACED_TUNED;
                AT_MOST(ratio_of(&right, best), b->improved.in[SETTING_UNRELATED] * (1 + 1e-12));
                /* Running as steps costs up to 1e-7. */
                AT_MOST(b->improved.in[SETTING_UNRELATED],
                        b->plain[SETTING_UNRELATED] * (1 + 1e-7));
            }
        }
    }
}

TEST(an_unbounded_spread_has_no_tuned_policy) {
    Bounds any = bounds_for(ASSUME_CV2, HUGE_VAL, NULL);
    REQUIRE(isinf(bound_of(&any, POLICY_PACED_TUNED).improved.constants.d));
    REQUIRE(isinf(bound_of(&any, POLICY_RSOS_UNRELATED).improved.constants.a));
}

RUN_TESTS(CASE(the_reference_values), CASE(the_closed_forms),
          CASE(the_steps_that_run_have_the_stated_constants),
          CASE(a_wrong_prediction_never_beats_the_right_one),
          CASE(an_unbounded_spread_has_no_tuned_policy))

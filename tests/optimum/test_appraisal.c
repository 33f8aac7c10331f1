/* One cost that fails leaves the others. The linker takes this file's LP_R, which fails, in
 * place of the library's. */
#include "tests/support.h"

#include "optimum/appraisal.h"
#include "optimum/slot_lp.h"

static Status failure;

Status slot_lp_reporting(const Plan *plan, const Progress *progress, double *optimum, Error *err) {
    (void)progress;
    *optimum = plan_surrogate(plan);
    return FAIL(err, failure, "a planted failure");
}

TEST(only_a_failure_of_the_environment_ends_the_appraisal) {
    AUTO(instance_free) Instance instance = instance_of_text("mean\n2\n1\n");
    Appraisal appraisal;
    failure = ALP_SOLVER;
    OK(appraise(&instance, NULL, 0, NULL, &appraisal, &problem));
    REQUIRE(isnan(appraisal.yardstick[YARDSTICK_LP].value));
    assert_string_equal(appraisal.yardstick[YARDSTICK_LP].why.message, "a planted failure");
    NEAR(appraisal.yardstick[YARDSTICK_OPTIMUM].value, 1 + 3, 0);
    failure = ALP_NO_MEMORY;
    REFUSED(appraise(&instance, NULL, 0, NULL, &appraisal, &problem), ALP_NO_MEMORY, "planted");
}

RUN_TESTS(CASE(only_a_failure_of_the_environment_ends_the_appraisal))

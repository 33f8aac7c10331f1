#include "optimum/appraisal.h"

#include "model/workload.h"
#include "optimum/exact.h"
#include "optimum/expected.h"
#include "optimum/lower_bound.h"
#include "optimum/slot_lp.h"

/* Takes the status of a call that wrote its message into `cost->why`. A refusal, or a failure of a
 * solver, leaves out this cost alone. Any other failure ends the appraisal. */
static Status settle(Status status, Cost *cost, Error *err) {
    if (status == ALP_OK)
        return ALP_OK;
    cost->value = NAN;
    if (status == ALP_INVALID || status == ALP_TOO_LARGE || status == ALP_SOLVER)
        return ALP_OK;
    return FAIL(err, status, "%s", cost->why.message);
}

static Status find_optima(const Instance *instance, const Progress *progress, Appraisal *appraisal,
                          Error *err) {
    Cost *best = &appraisal->yardstick[YARDSTICK_OPTIMUM];
    Cost *fixed = &appraisal->yardstick[YARDSTICK_FIXED_ASSIGNMENT];
    TRY(settle(exact_optimum_reporting(instance, progress, &best->value, &best->why), best, err));
    if (workload_cv2(instance) > 0)
        return settle(
            exact_fixed_assignment_reporting(instance, progress, &fixed->value, &fixed->why), fixed,
            err);
    *fixed = *best; /* with nothing to learn, adapting gains nothing */
    return ALP_OK;
}

Status appraise(const Instance *instance, const Policy *policies, size_t count,
                const Progress *progress, Appraisal *appraisal, Error *err) {
    if (count > MAX_POLICIES)
        return TOO_LARGE(err, "at most %d policies can be compared at once", MAX_POLICIES);
    *appraisal = (Appraisal){0};
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, err));
    appraisal->yardstick[YARDSTICK_SURROGATE].value = plan_surrogate(&plan);
    TRY(lower_bound(&plan, progress, &appraisal->yardstick[YARDSTICK_LOWER_BOUND].value, err));

    Cost *lp = &appraisal->yardstick[YARDSTICK_LP];
    TRY(settle(slot_lp_reporting(&plan, progress, &lp->value, &lp->why), lp, err));
    TRY(find_optima(instance, progress, appraisal, err));
    Cost *upper = &appraisal->yardstick[YARDSTICK_UPPER_BOUND];
    TRY(settle(fastest_machine_cost(instance, &upper->value, &upper->why), upper, err));
    for (size_t k = 0; k < count; k++) {
        TRY(progress_report(progress, "finding expected costs", (double)k / (double)count, err));
        Cost *cost = &appraisal->expected[k];
        TRY(settle(expected_cost(&plan, &policies[k], FINE_NODES, &cost->value, &cost->why), cost,
                   err));
    }
    return ALP_OK;
}

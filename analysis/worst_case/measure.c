#include "analysis/worst_case/measure.h"

#include "analysis/optimum/expected.h"
#include "optimum/exact.h"
#include "simulate/simulate.h"

static bool refused(Status status) {
    return status == ALP_INVALID || status == ALP_TOO_LARGE;
}

Status measure(const Instance *instance, const Policy *policy, Care care, uint64_t seed,
               Measurement *result, Error *err) {
    static const double draws[] = {
        [MEASURE_ROUGHLY] = 2e4, [MEASURE_WELL] = 4e6, [MEASURE_FINALLY] = 2e8};
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, err));
    *result = (Measurement){0};
    Status status = exact_optimum(instance, &result->reference, err);
    result->exact_reference = status == ALP_OK;
    TRY(refused(status) ? fastest_machine_cost(instance, &result->reference, err) : status);
    status = expected_cost(&plan, policy, care == MEASURE_ROUGHLY ? COARSE_NODES : FINE_NODES,
                           &result->cost, err);
    if (refused(status)) {
        Settings settings = {.runs = 64 + (uint64_t)(draws[care] / (double)instance->jobs.count),
                             .seed = seed,
                             .threads = care == MEASURE_ROUGHLY};
        Tally tally;
        TRY(simulate(&plan, policy, 1, &settings, &tally, err));
        result->cost = plan.release_cost + tally_flow(&tally, 0).mean;
        result->standard_error = tally_flow(&tally, 0).standard_error / result->reference;
        status = ALP_OK;
    }
    result->ratio = result->cost / result->reference;
    return status;
}

/* The public functions for the costs of an instance. */
#include "api/handle.h"
#include "optimum/exact.h"
#include "optimum/expected.h"
#include "optimum/lower_bound.h"
#include "policy/schedule.h"
#include "simulate/comparison.h"
#include "simulate/finding.h"

alp_status alp_surrogate(const alp_instance *instance, double *surrogate, alp_error *error) {
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, error));
    *surrogate = plan_surrogate(&plan);
    return ALP_OK;
}

alp_status alp_lower_bound(const alp_instance *instance, double *bound, alp_error *error) {
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, error));
    return lower_bound(&plan, NULL, bound, error);
}

alp_status alp_expected_cost(const alp_instance *instance, const alp_policy *policy, double *cost,
                             alp_error *error) {
    AUTO(plan_free) Plan plan = {0};
    TRY(policy_check_instance(policy, instance, error));
    TRY(plan_make(instance, &plan, error));
    return expected_cost(&plan, policy, FINE_NODES, cost, error);
}

alp_status alp_schedule(const alp_instance *instance, const alp_policy *policy, uint64_t seed,
                        alp_placement *jobs, double *cost, alp_error *error) {
    AUTO(schedule_free) Schedule schedule = {0};
    TRY(schedule_run(instance, policy, seed, false, &schedule, error));
    for (size_t j = 0; j < instance->jobs.count; j++) {
        const Placement *placed = &schedule.jobs[j];
        jobs[j] = (alp_placement){placed->machine, placed->start, placed->completion};
    }
    *cost = schedule.cost;
    return ALP_OK;
}

alp_status alp_simulate(const alp_instance *instance, const alp_policy *policy, uint64_t runs,
                        uint64_t seed, unsigned threads, double *cost, double *standard_error,
                        alp_error *error) {
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, error));
    Tally *tally = POOL_NEW(&plan.pool, Tally, 1); /* it is too large for a small thread's stack */
    TRY(pool_check(&plan.pool, error));
    TRY(simulate(&plan, policy, 1, &(Settings){.runs = runs, .seed = seed, .threads = threads},
                 tally, error));
    Estimate flow = tally_flow(tally, 0);
    *cost = plan.release_cost + flow.mean;
    *standard_error = flow.standard_error;
    return ALP_OK;
}

alp_status alp_compare(const alp_instance *instance, const alp_policy *const *policies,
                       size_t count, uint64_t runs, uint64_t seed, unsigned threads,
                       alp_estimate *estimates, alp_error *error) {
    Policies borrowed;
    TRY(borrow_policies(policies, count, runs, &borrowed, error));
    AUTO(assumption_free) Assumption own = {0};
    AUTO(pool_free) Pool pool = {0};
    Study *study = POOL_NEW(&pool, Study, 1); /* it is too large for a small thread's stack */
    Comparison comparison = {.settings = {.runs = runs, .seed = seed, .threads = threads},
                             .skip_lower_bound = true};
    TRY(pool_check(&pool, error));
    TRY(assume_instance(instance, &own, error));
    TRY(compare_policies(instance, &own, &borrowed, &comparison, study, error));
    for (size_t p = 0; p < count; p++) {
        Finding finding = study_finding(study, p);
        Estimate difference = p ? study_difference(study, p, 0) : (Estimate){0};
        estimates[p] = (alp_estimate){.cost = finding.cost,
                                      .standard_error = finding.flow.standard_error,
                                      .flow = finding.flow.mean,
                                      .difference = difference.mean,
                                      .difference_error = difference.standard_error,
                                      .violated = finding.verdict == VERDICT_VIOLATED,
                                      .reliable = finding.reliable};
    }
    return ALP_OK;
}

alp_status alp_run_costs(const alp_instance *instance, const alp_policy *const *policies,
                         size_t count, uint64_t runs, uint64_t seed, unsigned threads,
                         double *costs, alp_error *error) {
    Policies borrowed;
    AUTO(plan_free) Plan plan = {0};
    TRY(borrow_policies(policies, count, runs, &borrowed, error));
    TRY(plan_make(instance, &plan, error));
    Tally *tally = POOL_NEW(&plan.pool, Tally, 1); /* it is too large for a small thread's stack */
    TRY(pool_check(&plan.pool, error));
    Settings settings = {.runs = runs, .seed = seed, .threads = threads, .costs = costs};
    return simulate(&plan, borrowed.at, count, &settings, tally, error);
}

alp_status alp_optimum(const alp_instance *instance, int fixed_assignment, double *cost,
                       alp_error *error) {
    return fixed_assignment ? exact_fixed_assignment(instance, cost, error)
                            : exact_optimum(instance, cost, error);
}

#include "analysis/validate/costs.h"

#include "optimum/expected.h"
#include "simulate/simulate.h"

enum { FEWEST_RUNS = 100, QUICK_DIVISOR = 20 };

/* Quadrature over a drawn alpha is not exact, so a policy that draws is sampled. */
Status costs_find(const Validator *v, const Plan *plan, const Policies *policies, double draws,
                  Costs *costs) {
    Policies sampled = {0}; /* borrowed */
    costs->plan = plan;
    for (size_t p = 0; p < policies->count; p++) {
        const Policy *policy = &policies->at[p];
        double *exact = &costs->exact[p];
        *exact = NAN;
        if (!policy_is_random(policy))
            TRY(nan_if_refused(expected_cost(plan, policy, FINE_NODES, exact, v->err), exact));
        costs->column[p] = sampled.count;
        if (isnan(*exact))
            sampled.at[sampled.count++] = *policy;
    }
    if (!sampled.count)
        return ALP_OK;
    double runs = draws / (double)plan->instance->jobs.count / (v->quick ? QUICK_DIVISOR : 1);
    Settings settings = {.runs = (uint64_t)fmax(FEWEST_RUNS, runs), .seed = v->seed};
    return simulate(plan, sampled.at, sampled.count, &settings, &costs->tally, v->err);
}

double costs_mean(const Costs *costs, size_t policy) {
    if (!isnan(costs->exact[policy]))
        return costs->exact[policy];
    return costs->plan->release_cost + tally_flow(&costs->tally, costs->column[policy]).mean;
}

Status check_cost(Validator *v, CheckId check, const Costs *costs, size_t policy, double less,
                  double bound) {
    if (isnan(bound))
        return ALP_OK;
    double allowance = VALUE_ROUNDING * (bound + less);
    if (!isnan(costs->exact[policy]))
        return check_at_most(v, check, costs->exact[policy] - less, bound, allowance);
    const Tally *tally = &costs->tally;
    size_t column = costs->column[policy];
    double flow_limit = bound + less + allowance - costs->plan->release_cost;
    Sampled left = {.mean = costs_mean(costs, policy) - less,
                    .standard_error = tally_flow(tally, column).standard_error,
                    .runs = (double)tally->runs,
                    .exceeds = tally_exceeds(tally, column, flow_limit, TEST_FALSE_ALARM)};
    return check_sampled(v, check, left, bound);
}

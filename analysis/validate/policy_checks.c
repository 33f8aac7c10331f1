/* Each policy's expected cost against its bounds: exact where that can be had, and else sampled. */
#include "analysis/validate/checks.h"

#include "guarantee/published.h"
#include "model/identical.h"
#include "optimum/expected.h"
#include "policy/assignment.h"
#include "simulate/simulate.h"
#include "theorem/theorem.h"

enum { FEWEST_RUNS = 100 };
/* Jobs times runs. With 40 jobs, the first is enough for the tails of a CV^2 of 100. */
static const double DRAWS = 4.2e6;
static const double QUICK_DRAWS = 2e5;
/* A pace above 0.618, where a is 2 + alpha. */
static const double SLOW_PACE = 0.9;

typedef struct {
    const Plan *plan;
    double exact[MAX_POLICIES];  /* NAN for a policy that is sampled */
    size_t column[MAX_POLICIES]; /* of such a policy in the tally */
    Tally tally;
} Costs;

/* Quadrature over a drawn alpha is not exact, so such a policy is sampled. */
static Status find_costs(const Validator *v, const Policies *policies, Costs *costs) {
    Policies sampled = {0}; /* borrowed */
    for (size_t p = 0; p < policies->count; p++) {
        const Policy *policy = &policies->at[p];
        double *exact = &costs->exact[p];
        *exact = NAN;
        if (!policy_is_random(policy))
            TRY(nan_if_refused(expected_cost(costs->plan, policy, FINE_NODES, exact, v->err),
                               exact));
        costs->column[p] = sampled.count;
        if (isnan(*exact))
            sampled.at[sampled.count++] = *policy;
    }
    double draws = v->quick ? QUICK_DRAWS : DRAWS;
    Settings settings = {.runs =
                             (uint64_t)fmax(FEWEST_RUNS, draws / (double)v->instance->jobs.count),
                         .seed = v->seed};
    if (!sampled.count)
        return ALP_OK;
    return simulate(costs->plan, sampled.at, sampled.count, &settings, &costs->tally, v->err);
}

static double cost_of(const Costs *costs, size_t p) {
    if (!isnan(costs->exact[p]))
        return costs->exact[p];
    return costs->plan->release_cost + tally_flow(&costs->tally, costs->column[p]).mean;
}

/* E[cost] - less <= bound, unless that is NAN. */
static Status check_cost(Validator *v, CheckId check, const Costs *costs, size_t p, double less,
                         double bound) {
    if (isnan(bound))
        return ALP_OK;
    double allowance = VALUE_ROUNDING * (bound + less);
    if (!isnan(costs->exact[p]))
        return check_at_most(v, check, costs->exact[p] - less, bound, allowance);
    const Tally *tally = &costs->tally;
    double flow_limit = bound + less + allowance - costs->plan->release_cost;
    Sampled left = {.mean = cost_of(costs, p) - less,
                    .standard_error = tally_flow(tally, costs->column[p]).standard_error,
                    .runs = (double)tally->runs,
                    .exceeds =
                        tally_exceeds(tally, costs->column[p], flow_limit, TEST_FALSE_ALARM)};
    return check_sampled(v, check, left, bound);
}

static Status check_sos_total(Validator *v, const Costs *costs, size_t p, double c) {
    const Plan *plan = costs->plan;
    double halves = 0;
    for (size_t id = 0; id < plan->instance->jobs.count; id++)
        halves += plan_job(plan, id)->weight * plan->choice[id].option.mean / 2;
    return check_cost(v, CHECK_SOS_TOTAL, costs, p, halves, c * (plan_surrogate(plan) - halves));
}

/* Without an optimum, the explicit policy stands in. It assigns in advance. */
static Status check_end_to_end(Validator *v, const Costs *costs, size_t p, Constants constants,
                               double cv2, Optima optima) {
    double c = constants_single(constants);
    if (costs->plan->machines == 1)
        return check_cost(v, CHECK_END_TO_END, costs, p, 0, c * optima.adaptive);
    double fixed = fmin(optima.fixed_assignment, optima.upper_bound);
    TRY(check_cost(v, CHECK_END_TO_END, costs, p, 0, unrelated_ratio(c, cv2) * optima.adaptive));
    TRY(check_cost(v, CHECK_END_TO_END, costs, p, 0,
                   fixed_assignment_ratio(c) * optima.fixed_assignment));
    TRY(check_cost(v, CHECK_IMPROVED_END_TO_END, costs, p, 0,
                   constants_unrelated(constants, cv2) * optima.adaptive));
    return check_cost(v, CHECK_IMPROVED_END_TO_END, costs, p, 0,
                      constants_fixed_assignment(constants) * fixed);
}

static Status check_one_machine_bounds(Validator *v, const Costs *costs, size_t p,
                                       const Policy *policy, Constants constants) {
    const Plan *plan = costs->plan;
    double c = constants_single(constants);
    TRY(policy_parameter(policy) == PARAMETER_PACE
            ? check_paced_paths(v, plan, policy, constants)
            : check_alpha_point_paths(v, plan, policy, constants));
    if (policy_parameter(policy) == PARAMETER_ALPHA)
        TRY(check_sos_total(v, costs, p, c));
    TRY(check_cost(v, CHECK_GUARANTEE, costs, p, 0, c * plan_surrogate(plan)));
    return check_cost(v, CHECK_TWO_CONSTANTS, costs, p, 0,
                      constants.a * plan->release_cost + constants.d * plan->surrogate_flow);
}

static Status add_policy(PolicyId name, const Assumption *tuning, Policies *policies, Error *err) {
    if (!policy_exists(name, tuning))
        return ALP_OK;
    return policy_ready(name, tuning, &policies->at[policies->count++], err);
}

/* Every policy with constants as tuned for the instance, and then some that are not. */
static Status choose_policies(const Assumption *own, bool quick, Policies *policies, size_t *tuned,
                              Error *err) {
    for (PolicyId name = 0; name < POLICY_COUNT; name++)
        if (policy_is_guaranteed(name) && name != POLICY_CUSTOM)
            TRY(add_policy(name, own, policies, err));
    *tuned = policies->count;
    Assumption wrong; /* the worst prediction: fixed durations, unless they are */
    TRY(assume_class(ASSUME_CV2, own->cv2 > 0 ? 0 : 10, &wrong, err));
    TRY(add_policy(POLICY_RSOS_TUNED, &wrong, policies, err));
    TRY(add_policy(POLICY_SOS_TUNED, &wrong, policies, err));
    if (!quick) /* the constants of a mistuned density are slow to find */
        TRY(add_policy(POLICY_RSOS_UNRELATED, &wrong, policies, err));
    return policy_of_pace(POLICY_PACED, SLOW_PACE, &policies->at[policies->count++], err);
}

Status check_policies(Validator *v, const Plan *plan, const Assumption *own, Optima optima) {
    AUTO(policies_free) Policies policies = {0};
    Costs costs = {.plan = plan};
    size_t tuned;
    TRY(choose_policies(own, v->quick, &policies, &tuned, v->err));
    TRY(find_costs(v, &policies, &costs));
    for (size_t p = 0; p < policies.count; p++) {
        const Policy *policy = &policies.at[p];
        Constants constants;
        TRY(policy_constants(policy, &own->sharp, &constants, v->err));
        if (isinf(constants.a))
            continue;
        TRY(check_known(v, CHECK_LOWER_BOUND, optima.fixed_assignment, costs.exact[p]));
        TRY(check_one_machine_bounds(v, &costs, p, policy, constants));
        TRY(check_end_to_end(v, &costs, p, constants, own->cv2, optima));
        Mark mark = {.policy = policy->id, .cv2 = own->cv2, .nbue = own->nbue};
        if (p < tuned)
            TRY(validator_mark(v, plan, mark, constants, cost_of(&costs, p)));
    }
    return ALP_OK;
}

Status check_earlier_policies(Validator *v, const Plan *plan, const Assumption *own,
                              Optima optima) {
    if (isnan(optima.adaptive))
        return ALP_OK;
    AUTO(policies_free) Policies policies = {0};
    for (PolicyId name = 0; name < POLICY_COUNT; name++)
        if (policy_published_setting(name) && (!policy_row(name)->assignment->needs_identical ||
                                               check_identical(v->instance, NULL) == ALP_OK))
            TRY(add_policy(name, own, &policies, v->err));
    Costs costs = {.plan = plan};
    TRY(find_costs(v, &policies, &costs));
    for (size_t p = 0; p < policies.count; p++) {
        double ratio = policy_published(&policies.at[p], own, plan->machines);
        TRY(check_known(v, CHECK_LOWER_BOUND, optima.adaptive, costs.exact[p]));
        if (isfinite(ratio))
            TRY(check_cost(v, CHECK_PUBLISHED_RATIO, &costs, p, 0, ratio * optima.adaptive));
    }
    return ALP_OK;
}

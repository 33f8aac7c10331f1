/* A guarantee that is attained must be met from both sides: a larger one would pass every other
 * check, and a smaller one nearly every other. */
#include "analysis/validate/validator.h"

#include "analysis/attaining.h"
#include "analysis/optimum/expected.h"
#include "simulate/simulate.h"

/* The instances are this close to their limits. */
static const double NEARNESS = 2e-5;
/* The cost has light tails here and the runs are many, so the normal law serves: 8 standard errors
 * have a probability of 1e-15. */
static const double STANDARD_ERRORS = 8;

static Status check_both_sides(Validator *v, double ratio, double c, double allowance) {
    TRY(check_at_most(v, CHECK_ATTAINED_ABOVE, ratio, c, allowance));
    return check_at_most(v, CHECK_ATTAINED_BELOW, c, ratio, allowance);
}

static Status check_one(Validator *v, PolicyName name, const Assumption *assumption) {
    AUTO(policy_free) Policy policy = {0};
    AUTO(instance_free) Instance instance = {0};
    AUTO(plan_free) Plan plan = {0};
    Error *err = v->err;
    bool rare, by_nbue = assumption->kind == ASSUME_NBUE;
    double c, cost = 0;
    TRY(policy_ready(name, assumption, &policy, err));
    TRY(policy_guarantee(&policy, policy_kernel(name, assumption), &c, err));
    TRY(attaining_instance(&policy, assumption, &instance, &rare, err));
    TRY(plan_make(&instance, &plan, err));
    v->instance = &instance;
    v->instances++;
    v->replay = word("--policy %s --%s %g --runs 1e9", policy_name(name), by_nbue ? "nbue" : "cv2",
                     assumption_parameter(assumption));
    if (shape_outcome_count(plan_shape(&plan, 0))) {
        TRY(expected_cost(&plan, &policy, FINE_NODES, &cost, err));
        TRY(check_both_sides(v, cost / plan_surrogate(&plan), c, NEARNESS));
    }
    if (!rare) {
        Tally tally;
        TRY(simulate(&plan, &policy, 1,
                     &(Settings){.runs = v->quick ? 4000000 : 100000000, .seed = v->seed}, &tally,
                     err));
        Estimate flow = tally_flow(&tally, 0);
        cost = plan.release_cost + flow.mean;
        TRY(check_both_sides(v, cost / plan_surrogate(&plan), c,
                             NEARNESS +
                                 STANDARD_ERRORS * flow.standard_error / plan_surrogate(&plan)));
    }
    v->replay = (Word){{0}};
    TRY_PUSH(v->marks,
             ((Mark){name, by_nbue ? (double)NAN : assumption->cv2,
                     by_nbue ? assumption->nbue : (double)NAN, cost / plan_surrogate(&plan), true}),
             err);
    return ALP_OK;
}

Status check_attaining(Validator *v) {
    static const struct {
        AssumptionKind kind;
        double parameter;
    } classes[] = {{ASSUME_CV2, 0},    {ASSUME_CV2, 1},  {ASSUME_NBUE, 1},   {ASSUME_CV2, 0.25},
                   {ASSUME_CV2, 4},    {ASSUME_NBUE, 2}, {ASSUME_CV2, 0.05}, {ASSUME_CV2, 0.5},
                   {ASSUME_CV2, 2},    {ASSUME_CV2, 10}, {ASSUME_CV2, 100},  {ASSUME_NBUE, 1.25},
                   {ASSUME_NBUE, 1.5}, {ASSUME_NBUE, 5}, {ASSUME_NBUE, 100}};
    for (size_t k = 0; k < (v->quick ? 6 : COUNT_OF(classes)); k++) {
        Assumption assumption;
        TRY(assume_class(classes[k].kind, classes[k].parameter, &assumption, v->err));
        for (PolicyName name = k ? POLICY_RSOS_TUNED : POLICY_RSOS; name < POLICY_CUSTOM; name++)
            TRY(check_one(v, name, &assumption));
    }
    return ALP_OK;
}

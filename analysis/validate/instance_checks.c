/* All checks on one instance: its kernels, its exact optima where they can be had, and simulation.
 */
#include "analysis/validate/validator.h"

#include "analysis/lp/slot_lp.h"
#include "analysis/optimum/expected.h"
#include "guarantee/published.h"
#include "optimum/exact.h"
#include "optimum/lower_bound.h"
#include "simulate/simulate.h"

enum { CHECKED_SHAPES = 200, KERNEL_POINTS = 32 };
static const double ROUNDING = 1e-9;

Status check_kernels(Validator *v, const Assumption *own) {
    const Instance *instance = v->instance;
    for (size_t s = 0; s < instance->shapes.count;
         s += 1 + instance->shapes.count / CHECKED_SHAPES) {
        const Shape *shape = &instance->shapes.at[s];
        Assumption by_cv2, by_nbue;
        TRY(assume_class(ASSUME_CV2, shape->cv2, &by_cv2, v->err));
        TRY(assume_class(ASSUME_NBUE, shape_nbue(shape), &by_nbue, v->err));
        const Kernel *kernels[] = {&by_cv2.paper, &by_cv2.sharp, &by_nbue.paper, &by_nbue.sharp,
                                   &own->sharp};
        for (int point = 1; point <= KERNEL_POINTS; point++) {
            double beta = (point - 0.3) / KERNEL_POINTS, excess = shape_excess(shape, beta);
            for (size_t k = 0; k < COUNT_OF(kernels); k++)
                TRY(check_at_most(v, CHECK_KERNEL, excess, kernel_at(kernels[k], beta), 1e-12));
        }
    }
    return ALP_OK;
}

/* A value that does not apply or is too large becomes NAN. */
static Status optional(Status status, double *value) {
    if (status != ALP_INVALID && status != ALP_TOO_LARGE)
        return status;
    *value = NAN;
    return ALP_OK;
}

static Status check_known(Validator *v, CheckId check, double left, double right) {
    return isnan(left) || isnan(right) ? ALP_OK
                                       : check_at_most(v, check, left, right, ROUNDING * right);
}

typedef struct {
    double adaptive, fixed_assignment;
} Optima;

static Status check_optima(Validator *v, const Plan *plan, double cv2, Optima *optima) {
    double lp, bound = NAN;
    TRY(optional(slot_lp(plan, &lp, v->err), &lp));
    TRY(optional(exact_optimum(plan->instance, &optima->adaptive, v->err), &optima->adaptive));
    TRY(optional(exact_fixed_assignment(plan->instance, &optima->fixed_assignment, v->err),
                 &optima->fixed_assignment));
    if (!isnan(optima->adaptive))
        TRY(lower_bound(plan, NULL, &bound, v->err));
    TRY(check_known(v, plan->machines == 1 ? CHECK_MEAN_BUSY_TIME : CHECK_LOWER_BOUND, bound,
                    optima->adaptive));
    TRY(check_known(v, CHECK_LOWER_BOUND, optima->adaptive, optima->fixed_assignment));
    TRY(check_known(v, CHECK_SURROGATE_VS_LP, plan_surrogate(plan), 4 * lp));
    TRY(check_known(v, CHECK_LP_VS_OPTIMUM, lp, (1 + cv2 / 2) * optima->adaptive));
    return check_known(v, CHECK_LP_VS_FIXED_ASSIGNMENT, lp, optima->fixed_assignment);
}

typedef struct {
    const Plan *plan;
    const Tally *tally;
    size_t index;
    double exact; /* the policy's expected cost, or NAN */
} Outcomes;

/* E[cost] - less <= bound. */
static Status check_cost(Validator *v, CheckId check, const Outcomes *o, double less,
                         double bound) {
    if (isnan(bound))
        return ALP_OK;
    if (!isnan(o->exact))
        return check_at_most(v, check, o->exact - less, bound, ROUNDING * (bound + less));
    Estimate flow = tally_flow(o->tally, o->index);
    bool exceeds =
        tally_exceeds(o->tally, o->index, (bound + less) * (1 + ROUNDING) - o->plan->release_cost,
                      TEST_FALSE_ALARM);
    return check_sampled(v, check,
                         (Sampled){o->plan->release_cost + flow.mean - less, flow.standard_error,
                                   (double)o->tally->runs, exceeds},
                         bound);
}

static Status check_policy(Validator *v, Outcomes *o, const Policy *policy, const Assumption *own,
                           Optima optima) {
    const Plan *plan = o->plan;
    double c, surrogate = plan_surrogate(plan), halves = 0;
    TRY(policy_guarantee(policy, &own->sharp, &c, v->err));
    TRY(check_paths(v, plan, policy, c));
    o->exact = NAN;
    if (policy_parameter(policy) == PARAMETER_ALPHA) {
        TRY(optional(expected_cost(plan, policy, FINE_NODES, &o->exact, v->err), &o->exact));
        TRY(check_known(v, CHECK_LOWER_BOUND, optima.fixed_assignment, o->exact));
        for (size_t id = 0; id < plan->instance->jobs.count; id++)
            halves += plan_job(plan, id)->weight * plan->choice[id].option.mean / 2;
        TRY(check_cost(v, CHECK_SOS_TOTAL, o, halves, c * (surrogate - halves)));
    }
    TRY(check_cost(v, CHECK_GUARANTEE, o, 0, c * surrogate));
    TRY(check_cost(v, CHECK_END_TO_END, o, 0,
                   (plan->machines == 1 ? c : unrelated_ratio(c, own->cv2)) * optima.adaptive));
    return plan->machines == 1 ? ALP_OK
                               : check_cost(v, CHECK_END_TO_END, o, 0,
                                            fixed_assignment_ratio(c) * optima.fixed_assignment);
}

Status check_instance(Validator *v, const Instance *instance) {
    AUTO(plan_free) Plan plan = {0};
    AUTO(assumption_free) Assumption own = {0};
    AUTO(policies_free) Policies policies = {0};
    Error *err = v->err;
    v->instance = instance;
    v->instances++;
    TRY(plan_make(instance, &plan, err));
    TRY(assume_instance(instance, &own, err));
    Optima optima;
    TRY(check_greedy(v, &plan));
    TRY(check_dual(v, &plan));
    TRY(check_kernels(v, &own));
    TRY(check_optima(v, &plan, own.cv2, &optima));

    Assumption wrong; /* the worst prediction: fixed durations, unless they are */
    TRY(assume_class(ASSUME_CV2, own.cv2 > 0 ? 0 : 10, &wrong, err));
    for (PolicyName name = 0; name < POLICY_CUSTOM; name++)
        TRY(policy_ready(name, &own, &policies.at[policies.count++], err));
    TRY(policy_ready(POLICY_RSOS_TUNED, &wrong, &policies.at[policies.count++], err));
    TRY(policy_ready(POLICY_SOS_TUNED, &wrong, &policies.at[policies.count++], err));
    Tally tally;
    Settings settings = {
        .runs = (uint64_t)fmax(100, (v->quick ? 1e6 : 1e7) / (double)instance->jobs.count),
        .seed = v->seed};
    TRY(simulate(&plan, policies.at, policies.count, &settings, &tally, err));
    for (size_t p = 0; p < policies.count; p++) {
        TRY(check_policy(v, &(Outcomes){&plan, &tally, p, NAN}, &policies.at[p], &own, optima));
        Mark mark = {policies.at[p].name, own.cv2, own.nbue,
                     (plan.release_cost + tally_flow(&tally, p).mean) / plan_surrogate(&plan),
                     false};
        if (p < SINGLE_MACHINE_POLICIES)
            TRY_PUSH(v->marks, mark, err);
    }
    return ALP_OK;
}

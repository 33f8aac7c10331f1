#include "worst_case/measure.h"

#include "optimum/exact.h"
#include "optimum/expected.h"
#include "policy/assignment.h"
#include "simulate/simulate.h"

/* Durations drawn for a cost that cannot be had without sampling. */
static const double DRAWS[] = {
    [MEASURE_ROUGHLY] = 2e4, [MEASURE_WELL] = 4e6, [MEASURE_FINALLY] = 2e8};
static const int NODES[] = {[MEASURE_ROUGHLY] = COARSE_NODES,
                            [MEASURE_WELL] = FINE_NODES / 4,
                            [MEASURE_FINALLY] = FINE_NODES};
enum {
    FEWEST_RUNS = 64,
    FEW_JOBS = 8 /* all outcomes of so many two-point jobs are quick to play */
};
/* A user's policy gets this share of the draws. A callback in Python takes some microseconds, where
 * the vector engine takes nanoseconds. */
static const double USER_SHARE = 2e-3;
/* A sampled score is lowered by this many standard errors. Among some hundred candidates, few are
 * luckier than that. */
static const double LUCK = 3;
/* The relative errors of a rough cost, with quadrature and without. They are taken off the slack
 * before it is divided by the share of the releases, which may be tiny and would magnify them. */
static const double COARSE_ERROR = 1e-3;
static const double SUM_ERROR = 1e-12;

static bool refused(Status status) {
    return status == ALP_INVALID || status == ALP_TOO_LARGE;
}

static Status find_reference(const Instance *instance, Measurement *result, Error *err) {
    Status status = exact_optimum(instance, &result->reference, err);
    result->exact_reference = status == ALP_OK;
    return refused(status) ? fastest_machine_cost(instance, &result->reference, err) : status;
}

static uint64_t runs_for(const Plan *plan, const Policy *policy, Care care) {
    double draws = policy->id == POLICY_USER ? USER_SHARE * DRAWS[care] : DRAWS[care];
    return FEWEST_RUNS + (uint64_t)(draws / (double)plan->instance->jobs.count);
}

/* A rule that assigns by the state of the machines cannot be played one machine at a time. Its
 * exact cost takes a run for each outcome of the whole instance. */
static bool too_many_outcomes(const Instance *instance, const Policy *policy) {
    size_t random = 0;
    for (size_t k = 0; policy->assignment->adapts && k < instance->options.count; k++)
        random += instance_shape(instance, instance->options.at[k])->cv2 > 0;
    return instance->jobs.count > FEW_JOBS && random > FEW_JOBS;
}

/* Without sampling where that is possible. */
static Status find_cost(const Plan *plan, const Target *target, Care care, uint64_t seed,
                        double *cost, double *standard_error, Error *err) {
    Status status = too_many_outcomes(plan->instance, target->policy)
                        ? ALP_TOO_LARGE
                        : expected_cost(plan, target->policy, NODES[care], cost, err);
    *standard_error = 0;
    if (!refused(status))
        return status;
    Settings settings = {.runs = runs_for(plan, target->policy, care),
                         .seed = seed,
                         .threads = care == MEASURE_ROUGHLY ? 1 : 0,
                         .progress = care == MEASURE_ROUGHLY ? NULL : target->progress};
    Tally tally;
    TRY(simulate(plan, target->policy, 1, &settings, &tally, err));
    Estimate flow = tally_flow(&tally, 0);
    *cost = plan->release_cost + flow.mean;
    *standard_error = flow.standard_error;
    return ALP_OK;
}

Status measure(const Instance *instance, const Target *target, Care care, uint64_t seed,
               Measurement *result, Error *err) {
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, err));
    *result = (Measurement){.reference = NAN};
    if (target->objective == OBJECTIVE_RATIO || care == MEASURE_FINALLY)
        TRY(find_reference(instance, result, err));
    double error;
    TRY(find_cost(&plan, target, care, seed, &result->cost, &error, err));
    Constants constants = target->constants;
    double bound = isfinite(constants.a)
                       ? constants.a * plan.release_cost + constants.d * plan.surrogate_flow
                       : (double)NAN;
    result->ratio = (Quotient){result->cost / result->reference, error / result->reference};
    result->tightness = (Quotient){result->cost / bound, error / bound};
    result->release_share = constants.a * plan.release_cost / bound;
    return ALP_OK;
}

double measurement_score(const Measurement *measurement, const Target *target) {
    Quotient quotient =
        target->objective == OBJECTIVE_RATIO ? measurement->ratio : measurement->tightness;
    double score = quotient.value - LUCK * quotient.standard_error;
    if (!target->by_releases)
        return score;
    double error = policy_is_random(target->policy) ? COARSE_ERROR : SUM_ERROR;
    return (score - error - 1) / measurement->release_share;
}

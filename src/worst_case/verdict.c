#include "worst_case/verdict.h"

#include "guarantee/published.h"
#include "policy/assignment.h"

/* Without a density a cost is a short sum, and a bound that is attained is passed by less. */
static const double SUM_ROUNDING = 1e-9;
/* Quadrature over alpha gives about six digits. */
static const double QUADRATURE_ROUNDING = 1e-5;
/* Under the normal law, so many standard errors have a probability of 1e-15. */
static const double STANDARD_ERRORS = 8;

Setting setting_searched(const Policy *policy, size_t machines) {
    if (machines == 1)
        return SETTING_SINGLE;
    return policy->assignment->needs_identical ? SETTING_IDENTICAL : SETTING_UNRELATED;
}

Status ceilings_of(const Policy *policy, const Assumption *assumption, size_t machines,
                   Ceilings *ceilings, Error *err) {
    Premises premises;
    TRY(premises_of(policy, (Scope){.durations = assumption, .machines = machines}, &premises,
                    err));
    double best = best_guarantee(&premises, setting_searched(policy, machines)).ratio;
    *ceilings = (Ceilings){
        .stated = best,
        .best = best,
        .fixed_assignment = fmin(best, best_guarantee(&premises, SETTING_FIXED_ASSIGNMENT).ratio),
        .constants = premises.constants,
        .rounding = policy_draws_alpha(policy) ? QUADRATURE_ROUNDING : SUM_ROUNDING,
    };
    if (!(policy->traits & TRAIT_PAPER_RATIOS))
        return ALP_OK;
    double c;
    TRY(policy_guarantee(policy, policy_kernel(policy->id, assumption), &c, err));
    ceilings->stated = machines == 1 ? c : unrelated_ratio(c, assumption->cv2);
    return ALP_OK;
}

static bool exceeds(Quotient quotient, double limit, double rounding) {
    return quotient.value - STANDARD_ERRORS * quotient.standard_error > limit * (1 + rounding);
}

bool ceilings_broken(const Ceilings *ceilings, const Measurement *measurement) {
    /* The reference that stands in for the optimum assigns in advance. */
    double limit = measurement->exact_reference ? ceilings->best : ceilings->fixed_assignment;
    return exceeds(measurement->tightness, 1, ceilings->rounding) ||
           exceeds(measurement->ratio, limit, ceilings->rounding);
}

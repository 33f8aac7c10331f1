#include "worst_case/verdict.h"

#include "guarantee/published.h"
#include "theorem/theorem.h"

/* Without a density a cost is a short sum, and a bound that is attained is passed by less. */
static const double SUM_ROUNDING = 1e-9;
/* Quadrature over alpha gives about six digits. */
static const double QUADRATURE_ROUNDING = 1e-5;
/* Under the normal law, so many standard errors have a probability of 1e-15. */
static const double STANDARD_ERRORS = 8;

Status ceilings_of(const Policy *policy, const Assumption *assumption, size_t machines,
                   Ceilings *ceilings, Error *err) {
    Constants constants;
    TRY(policy_constants(policy, &assumption->sharp, &constants, err));
    double c;
    TRY(policy_guarantee(policy, policy_kernel(policy->id, assumption), &c, err));
    *ceilings = (Ceilings){
        .stated = c,
        .improved = constants_single(constants),
        .fixed_assignment = constants_single(constants),
        .constants = constants,
        .rounding = policy_is_random(policy) ? QUADRATURE_ROUNDING : SUM_ROUNDING,
    };
    if (machines > 1) {
        ceilings->improved = constants_unrelated(constants, assumption->cv2);
        ceilings->fixed_assignment = constants_fixed_assignment(constants);
        ceilings->stated = policy_has(policy->id, TRAIT_PAPER_RATIOS)
                               ? unrelated_ratio(c, assumption->cv2)
                               : ceilings->improved;
    }
    ceilings->stated = fmin(ceilings->stated, policy_published(policy, assumption, machines));
    return ALP_OK;
}

static bool exceeds(Quotient quotient, double limit, double rounding) {
    return quotient.value - STANDARD_ERRORS * quotient.standard_error > limit * (1 + rounding);
}

bool ceilings_broken(const Ceilings *ceilings, const Measurement *measurement) {
    /* The reference that stands in for the optimum assigns in advance. */
    double ours = measurement->exact_reference ? ceilings->improved : ceilings->fixed_assignment;
    return exceeds(measurement->tightness, 1, ceilings->rounding) ||
           exceeds(measurement->ratio, fmin(ceilings->stated, ours), ceilings->rounding);
}

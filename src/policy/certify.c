#include "policy/certify.h"

#include "guarantee/alpha.h"
#include "guarantee/best_steps.h"
#include "proof/verify.h"

#include <inttypes.h>
#include <math.h>

enum { CERTIFIED_STEPS = 2000, GUARANTEE_DECIMALS = 9 };
static const int64_t HEIGHT_UNITS = 1000000000000; /* heights have twelve decimals */

/* The decimal that was typed, or for a value like 1/3 one just above it, whose class is larger. */
static Word parameter_text(double parameter) {
    double back;
    Word brief = word("%.15g", parameter);
    if (isinf(parameter) || (number_parse(brief.text, &back) && back == parameter))
        return brief;
    return word("%.15g", parameter * (1 + 1e-14));
}

/* Rounds the running sum rather than each height, so that the heights average exactly 1. */
static Status write_heights(const Steps *steps, Certificate *certificate, Error *err) {
    int64_t total = (int64_t)steps->count * HEIGHT_UNITS, so_far = 0;
    for (size_t i = 0; i < steps->count; i++) {
        int64_t next =
            steps->below[i + 1] < 1 ? (int64_t)(steps->below[i + 1] * (double)total) : total;
        int64_t units = next - so_far;
        TRY_PUSH(certificate->heights,
                 units % HEIGHT_UNITS
                     ? word("%" PRId64 ".%012" PRId64, units / HEIGHT_UNITS, units % HEIGHT_UNITS)
                     : word("%" PRId64, units / HEIGHT_UNITS),
                 err);
        so_far = next;
    }
    return ALP_OK;
}

Status certify(const Policy *policy, const Assumption *assumption, Certificate *certificate,
               Error *err) {
    if (assumption->kind == ASSUME_SHAPES)
        return INVALID(err, "a certificate needs a Δ or a δ: give --cv2 or --nbue");
    if (policy->name > POLICY_CUSTOM)
        return INVALID(err, "%s has no guarantee to certify", policy_name(policy->name));
    const Kernel *kernel = policy_kernel(policy->name, assumption);
    certificate->kernel = assumption_kernel_kind(assumption->kind, kernel == &assumption->sharp);
    certificate->parameter = parameter_text(assumption_parameter(assumption));

    double c;
    if (policy_parameter(policy) == PARAMETER_ALPHA) {
        certificate->alpha = word("%.15g", policy->alpha);
        c = alpha_guarantee(kernel, policy->alpha);
    } else {
        AUTO(steps_free) Steps made = {0};
        if (policy->tuned)
            TRY(best_steps(&policy->tuned_for, CERTIFIED_STEPS, &made, err));
        const Steps *steps = policy->tuned ? &made : &policy->density;
        TRY(write_heights(steps, certificate, err));
        TRY(steps_guarantee(steps, kernel, &c, err));
    }
    /* Rounding the policy to decimals can cost a little, and the proof needs a little room. */
    static const double allowances[] = {0, 3e-10, 1e-8, 1e-7};
    Proof proof = {0};
    for (size_t i = 0; i < COUNT_OF(allowances); i++) {
        certificate->guarantee = number_up(c * (1 + allowances[i]), GUARANTEE_DECIMALS);
        TRY(verify_certificate(certificate, VERIFY_BUDGET, &proof, err));
        if (proof.answer == ALP_PROVED)
            return ALP_OK;
    }
    return FAIL(err, ALP_SOLVER, "the guarantee %s could not be proved: %s, at x = %g",
                certificate->guarantee.text, proof.reason, proof.x);
}

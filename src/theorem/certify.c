#include "theorem/certify.h"

#include "io/output.h"
#include "proof/certificate_file.h"
#include "proof/verify.h"
#include "theorem/theorem.h"

#include <inttypes.h>
#include <math.h>

enum { CERTIFIED_STEPS = 2000, GUARANTEE_DECIMALS = 9 };
static const int64_t HEIGHT_UNITS = 1000000000000; /* heights have twelve decimals */

/* Rounding the policy to decimals can cost a little, and the proof needs a little room. The
 * constants are raised by these fractions in turn, until they are proved. */
static const double ALLOWANCES[] = {0, 3e-10, 1e-8, 1e-7};

/* The decimal that was typed, or for a value like 1/3 one just above it, whose class is larger. */
static Word parameter_text(double parameter) {
    const double last_digit = 1e-14; /* at least one unit in the 15th digit */
    double back;
    Word brief = word("%.15g", parameter);
    if (isinf(parameter) || (number_parse(brief.text, &back) && back == parameter))
        return brief;
    return word("%.15g", parameter * (1 + last_digit));
}

static Word height_text(int64_t units) {
    int64_t whole = units / HEIGHT_UNITS;
    int64_t decimals = units % HEIGHT_UNITS;
    return decimals ? word("%" PRId64 ".%012" PRId64, whole, decimals) : word("%" PRId64, whole);
}

/* Rounds the running sum rather than each height, so that the heights average exactly 1. */
static Status write_heights(const Steps *steps, Certificate *certificate, Error *err) {
    int64_t total = (int64_t)steps->count * HEIGHT_UNITS;
    int64_t so_far = 0;
    for (size_t i = 0; i < steps->count; i++) {
        int64_t next =
            steps->below[i + 1] < 1 ? (int64_t)(steps->below[i + 1] * (double)total) : total;
        TRY_PUSH(certificate->heights, height_text(next - so_far), err);
        so_far = next;
    }
    return ALP_OK;
}

/* Also finds the constants of what was written. A tuned density is written as steps, whose
 * constants are a little above its own. */
static Status write_rule(const Policy *policy, const Kernel *kernel, Certificate *certificate,
                         Constants *constants, Error *err) {
    if (!policy_is_random(policy)) {
        bool paced = policy_parameter(policy) == PARAMETER_PACE;
        certificate->rule = paced ? CERTIFIED_PACED : CERTIFIED_SOS;
        certificate->alpha = word("%.15g", policy->alpha);
        return policy_constants(policy, kernel, constants, err);
    }
    certificate->rule = CERTIFIED_RSOS;
    AUTO(steps_free) Steps made = {0};
    if (policy->tuned)
        TRY(policy_steps(policy, CERTIFIED_STEPS, &made, err));
    const Steps *steps = policy->tuned ? &made : &policy->density;
    TRY(write_heights(steps, certificate, err));
    return steps_constants(steps, kernel, constants, err);
}

/* Writes a value down, rounded up, and returns the number that was written. */
static double write_up(double value, Word *text) {
    *text = number_up(value, GUARANTEE_DECIMALS);
    double written;
    return number_parse(text->text, &written) ? written : HUGE_VAL;
}

/* The ratios come from the constants as they are written. Returns the guarantee. */
static double write_claims(Constants constants, double cv2, double allowance,
                           Certificate *certificate) {
    double factor = 1 + allowance;
    if (!certificate->unrelated)
        return write_up(factor * constants_single(constants), &certificate->guarantee);
    Constants written = {write_up(factor * constants.a, &certificate->a),
                         write_up(factor * constants.d, &certificate->d)};
    write_up(factor * constants_fixed_assignment(written), &certificate->fixed_assignment);
    return write_up(factor * constants_unrelated(written, cv2), &certificate->guarantee);
}

static Status check_request(const Policy *policy, const Assumption *assumption, bool unrelated,
                            Error *err) {
    const char *name = policy->name.text;
    if (assumption->kind == ASSUME_SHAPES)
        return INVALID(err, "a certificate needs a Δ or a δ: give --cv2 or --nbue");
    if (!policy_is_guaranteed(policy->id))
        return INVALID(err, "%s has no guarantee %s", name,
                       policy_published_setting(policy->id) ? "of ours to certify" : "to certify");
    if (unrelated && isinf(assumption->cv2))
        return INVALID(err, "on unrelated machines, a ratio needs a finite Δ or δ");
    if (!unrelated && policy_parameter(policy) == PARAMETER_PACE)
        return INVALID(err,
                       "certify %s with --unrelated: that also proves its constants a and d, and "
                       "the larger is its guarantee on one machine",
                       name);
    return ALP_OK;
}

Status certify(const Policy *policy, const Assumption *assumption, bool unrelated,
               Certificate *certificate, Error *err) {
    TRY(check_request(policy, assumption, unrelated, err));
    const Kernel *kernel = unrelated ? &assumption->sharp : policy_kernel(policy->id, assumption);
    certificate->unrelated = unrelated;
    certificate->kernel = assumption_kernel_kind(assumption->kind, kernel == &assumption->sharp);
    certificate->parameter = parameter_text(assumption_parameter(assumption));
    Constants constants;
    TRY(write_rule(policy, kernel, certificate, &constants, err));

    Proof proof = {0};
    for (size_t i = 0; i < COUNT_OF(ALLOWANCES); i++) {
        if (isinf(write_claims(constants, assumption->cv2, ALLOWANCES[i], certificate)))
            return TOO_LARGE(err, "the guarantee of %s is too large to write down",
                             policy->name.text);
        TRY(verify_certificate(certificate, VERIFY_BUDGET, &proof, err));
        if (proof.answer == ALP_PROVED)
            return ALP_OK;
    }
    return FAIL(err, ALP_SOLVER, "the guarantee %s could not be proved: %s, at x = %g",
                certificate->guarantee.text, proof.reason, proof.x);
}

Status certify_to_file(const Policy *policy, const Assumption *assumption, bool unrelated,
                       const char *path, Certificate *certificate, Error *err) {
    TRY(output_check(path, err));
    TRY(certify(policy, assumption, unrelated, certificate, err));
    return certificate_save(path, certificate, err);
}

/* The public functions for kernels, policies and certificates. */
#include "api/handle.h"
#include "io/certificate_file.h"
#include "policy/policy.h"
#include "proof/verify.h"

const char *alp_version(void) {
    return ALP_VERSION;
}

static Status init_class(alp_kernel_kind kind, double parameter, Kernel *kernel, Error *err) {
    TRY(kernel_check(kind, parameter, err));
    *kernel = kernel_of_class(kind, parameter);
    return ALP_OK;
}

alp_status alp_kernel_new(alp_kernel_kind kind, double parameter, alp_kernel **kernel,
                          alp_error *error) {
    RETURN_NEW(kernel, init_class(kind, parameter, *kernel, error), alp_kernel_free, error);
}

static Status init_own(const Instance *instance, Kernel *kernel, Error *err) {
    Assumption assumption = {0};
    Status status = assume_instance(instance, &assumption, err);
    *kernel = assumption.sharp;
    return status;
}

alp_status alp_kernel_of_instance(const alp_instance *instance, alp_kernel **kernel,
                                  alp_error *error) {
    RETURN_NEW(kernel, init_own(instance, *kernel, error), alp_kernel_free, error);
}

void alp_kernel_free(alp_kernel *kernel) {
    if (kernel)
        kernel_free(kernel);
    free(kernel);
}

static Status init_named(const char *text, Policy *policy, Error *err) {
    PolicyName name;
    TRY(policy_parse(text, &name, err));
    return policy_ready(name, NULL, policy, err);
}

alp_status alp_policy_named(const char *name, alp_policy **policy, alp_error *error) {
    RETURN_NEW(policy, init_named(name, *policy, error), alp_policy_free, error);
}

alp_status alp_policy_best_alpha(const alp_kernel *kernel, alp_policy **policy, alp_error *error) {
    RETURN_NEW(policy,
               policy_ready(POLICY_SOS_SHARP, &(Assumption){.sharp = *kernel}, *policy, error),
               alp_policy_free, error);
}

alp_status alp_policy_best_density(const alp_kernel *kernel, alp_policy **policy,
                                   alp_error *error) {
    RETURN_NEW(policy,
               policy_ready(POLICY_RSOS_SHARP, &(Assumption){.sharp = *kernel}, *policy, error),
               alp_policy_free, error);
}

alp_status alp_policy_from_alpha(double alpha, alp_policy **policy, alp_error *error) {
    RETURN_NEW(policy, policy_of_alpha(alpha, *policy, error), alp_policy_free, error);
}

alp_status alp_policy_from_steps(const double *heights, size_t count, alp_policy **policy,
                                 alp_error *error) {
    RETURN_NEW(policy, policy_of_steps(heights, count, *policy, error), alp_policy_free, error);
}

void alp_policy_free(alp_policy *policy) {
    if (policy)
        policy_free(policy);
    free(policy);
}

alp_status alp_policy_guarantee(const alp_policy *policy, const alp_kernel *kernel,
                                double *guarantee, alp_error *error) {
    return policy_guarantee(policy, kernel, guarantee, error);
}

alp_status alp_verify(const char *path, alp_proof *proof, alp_error *error) {
    AUTO(certificate_free) Certificate certificate = {0};
    Proof result;
    *proof = ALP_UNDECIDED;
    TRY(certificate_read(path, &certificate, error));
    TRY(verify_certificate(&certificate, VERIFY_BUDGET, &result, error));
    *proof = result.answer;
    return ALP_OK;
}

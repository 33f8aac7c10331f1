/* The public functions for certificates. */
#include "api/handle.h"
#include "proof/certificate_file.h"
#include "proof/verify.h"
#include "theorem/certify.h"

alp_status alp_certify(const alp_policy *policy, const alp_kernel *kernel, int unrelated,
                       const char *path, alp_error *error) {
    AUTO(certificate_free) Certificate certificate = {0};
    Scope scope = {.durations = &kernel->assumption};
    Setting setting = unrelated ? SETTING_UNRELATED : SETTING_SINGLE;
    return certify_and_save(policy, scope, setting, path, &certificate, error);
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

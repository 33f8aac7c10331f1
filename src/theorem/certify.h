#pragma once

#include "policy/policy.h"
#include "proof/certificate.h"

/* Writes down a policy and its guarantee under a Delta or delta assumption, and succeeds only if
 * the verifier proves the result. With `unrelated`, the guarantee is the ratio on unrelated
 * machines, from the two constants under the sharp kernel. */
Status certify(const Policy *policy, const Assumption *assumption, bool unrelated,
               Certificate *certificate, Error *err);

/* The same, and saves it. A path that cannot be written fails before the work starts. */
Status certify_to_file(const Policy *policy, const Assumption *assumption, bool unrelated,
                       const char *path, Certificate *certificate, Error *err);

#pragma once

#include "policy/policy.h"
#include "proof/certificate.h"

/* Writes down a policy and its guarantee under a Delta or delta assumption, and succeeds only if
 * the verifier proves the result. */
Status certify(const Policy *policy, const Assumption *assumption, Certificate *certificate,
               Error *err);

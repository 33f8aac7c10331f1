/* Ways to set a policy's numbers that several policies use. Each fits PolicyRow's `tune`. */
#pragma once

#include "policy/policy.h"

/* The uniform density, and the alpha of DSOS, which is the golden ratio less 1. */
Status tune_uniform(const Assumption *assumption, Policy *policy, Error *err);
Status tune_golden(const Assumption *assumption, Policy *policy, Error *err);
/* Keeps Delta, for a policy that needs the instance too before it can use it. */
Status tune_for_cv2(const Assumption *assumption, Policy *policy, Error *err);
/* The alpha 1/3. */
Status tune_third(const Assumption *assumption, Policy *policy, Error *err);

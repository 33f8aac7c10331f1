/* Ways to set a policy's numbers that several policies use. Each fits PolicyRow's `tune`. */
#pragma once

#include "policy/policy.h"

/* The uniform density, and the alpha of DSOS, which is the golden ratio less 1. */
Status tune_uniform(const Assumption *assumption, Policy *policy, Error *err);
Status tune_golden(const Assumption *assumption, Policy *policy, Error *err);

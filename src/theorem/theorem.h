/* What is proved of each policy. A policy that is not listed here has no guarantee. */
#pragma once

#include "policy/policy.h"

/* Whether it has constants against the surrogate. That includes custom. */
bool policy_is_guaranteed(PolicyId id);
/* Both constants are INFINITY for a policy without a guarantee against the surrogate. */
Status policy_constants(const Policy *policy, const Kernel *kernel, Constants *constants,
                        Error *err);
/* The larger of the two. */
Status policy_guarantee(const Policy *policy, const Kernel *kernel, double *guarantee, Error *err);

/* Its authors' ratio against the best policy, or INFINITY. */
double policy_published(const Policy *policy, const Assumption *assumption, size_t machines);
/* Where that ratio holds, or NULL. */
const char *policy_published_setting(PolicyId id);

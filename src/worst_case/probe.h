/* What the constructed instances need to know of a policy. It is learnt by running the policy on a
 * few tiny instances, so it works for a user's rule as it does for ours. */
#pragma once

#include "theorem/policy_sets.h"
#include "worst_case/ladder.h"

/* A seed's result for a policy of release 1.1 must not change. So the search for such a policy
 * tries only the instances that it tried then, and takes the policy's word for its alpha. */
static inline bool keeps_seeded_results(const Policy *policy) {
    const PolicySet released = ALPHA_POINT_POLICIES | PACED_POLICIES | POLICY_BIT(POLICY_WSEPT) |
                               POLICY_BIT(POLICY_FIFO) | POLICY_BIT(POLICY_GUPTA) |
                               POLICY_BIT(POLICY_MEGOW) | POLICY_BIT(POLICY_SCHULZ_DSOS) |
                               POLICY_BIT(POLICY_SCHULZ_RSOS) | POLICY_BIT(POLICY_WSEPT_SHARED);
    return policy_set_has(released, policy->id);
}

/* Releases a job of length 1 for each of so many identical machines at time 0, and gives the time
 * at which the last one starts. On one machine that is the policy's alpha. */
Status probe_last_start(const Policy *policy, size_t machines, double *start, Error *err);

/* How a prepared policy behaves on a ladder whose two-point jobs have this CV^2. */
Status probe_behaviour(const Policy *policy, double cv2, Behaviour *behaviour, Error *err);

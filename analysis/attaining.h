/* The two-job instances on which one-machine guarantees are attained: a long job that weighs next
 * to nothing, and an urgent one that takes next to no time. */
#pragma once

#include "policy/policy.h"

/* For a policy that is tuned for the assumption, or for rsos or dsos. `rare` says that the ratio
 * comes from an event too rare to simulate well, as the urgent job arrives almost at once. */
Status attaining_instance(const Policy *policy, const Assumption *assumption, Instance *instance,
                          bool *rare, Error *err);

/* A user's rule, written in Python or compiled, as a policy. */
#pragma once

#include "python/extension/call.h"

#include "policy/policy.h"

/* `description` is what Rule._describe returns. The policy can run until the call ends. */
Status rule_policy(Call *call, PyObject *description, Policy *policy, Error *err);

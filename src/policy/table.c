#include "policy/policy.h"

#define ROW(constant, name) [constant] = &name##_policy,

const PolicyRow *policy_row(PolicyId id) {
    /* Only the names matter for a user's policy, which brings its own rules. */
    static const PolicyRow user = {.name = "rule", .from = "you"};
    static const PolicyRow *const table[] = {POLICIES(ROW)[POLICY_USER] = &user};
    return table[id];
}

#include "api/handle.h"

enum { MAX_COMPARED = 16 };
_Static_assert((int)MAX_COMPARED <= (int)MAX_POLICIES, "a study must hold them all");

Status borrow_policies(const alp_policy *const *policies, size_t count, uint64_t runs,
                       Policies *borrowed, Error *err) {
    if (count < 1 || count > MAX_COMPARED)
        return FAIL(err, count ? ALP_TOO_LARGE : ALP_INVALID,
                    "there must be 1 to %d policies, not %zu", MAX_COMPARED, count);
    if (runs < 1)
        return INVALID(err, "there must be at least one run");
    borrowed->count = count;
    for (size_t p = 0; p < count; p++)
        borrowed->at[p] = *policies[p];
    return ALP_OK;
}

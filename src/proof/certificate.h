/* A claim that a policy has a guarantee, in exact decimals. It holds text alone, so that nothing
 * is rounded between the file and the proof. */
#pragma once

#include "base/memory.h"
#include "base/number.h"

enum { MAX_CERTIFICATE_STEPS = 10000 };

typedef struct {
    alp_kernel_kind kernel;
    Word parameter; /* a decimal, or "inf" */
    Word guarantee;
    Word alpha;           /* for SOS(alpha) */
    VECTOR(Word) heights; /* for RSOS(f); none for SOS(alpha) */
} Certificate;

static inline void certificate_free(Certificate *certificate) {
    free(certificate->heights.at);
    *certificate = (Certificate){0};
}

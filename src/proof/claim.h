/* A certificate's numbers as exact fractions. */
#pragma once

#include "proof/certificate.h"
#include "proof/exact_kernel.h"

typedef struct {
    ExactKernel kernel;

    fmpq_t alpha;
    slong steps;
    fmpq *heights;

    fmpq_t a, d; /* a guarantee c on one machine is the claim a = d = c */
    bool unrelated;
    fmpq_t cv2; /* the bound on CV^2 that the kernel's class implies */
    fmpq_t ratio, fixed_assignment;

    NamedPolicy policy;
    NamedSetting setting;
    fmpq_t share; /* 1 / m on m identical machines, and 0 if the claim is for every m */
} Claim;

/* Fails if the certificate is malformed. Call claim_free either way. */
Status claim_read(const Certificate *certificate, Claim *claim, Error *err);
void claim_free(Claim *claim);

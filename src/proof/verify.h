/* Trusted: decides a certificate. It shares no numerical code with the solvers. */
#pragma once

#include "proof/certificate.h"

/* Work, in products of two balls: a few seconds' worth. */
#define VERIFY_BUDGET 400000000L

typedef struct {
    alp_proof answer;
    const char *reason; /* unless proved */
    double x;           /* where it fails or is undecided, or NAN */
} Proof;

/* Fails only if the certificate is malformed. */
Status verify_certificate(const Certificate *certificate, long budget, Proof *proof, Error *err);

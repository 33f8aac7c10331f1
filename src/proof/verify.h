/* Decides whether a certificate meets the conditions of its theorem. This folder is what a
 * reader must trust, and it shares no numerical code with the solvers. */
#pragma once

#include "proof/certificate.h"

/* Work, in products of two balls: a few seconds' worth. */
#define VERIFY_BUDGET 400000000L

/* ALP_FALSE says that a condition fails. They are only sufficient, so the claim may be true. */
typedef struct {
    alp_proof answer;
    const char *reason; /* unless proved */
    double x;           /* where it fails or is undecided, or NAN */
} Proof;

/* Fails only if the certificate is malformed. */
Status verify_certificate(const Certificate *certificate, long budget, Proof *proof, Error *err);

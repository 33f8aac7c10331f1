/* Trusted: decimals as exact fractions, and the four kernels in ball arithmetic. */
#pragma once

#include "alphapoint.h"

#include <stdbool.h>

#ifdef ARB_IN_FLINT
#include <flint/arb.h>
#else
#include <arb.h>
#endif
#include <flint/fmpq.h>

enum { PRECISION = 128 };

/* Reads [-]digits[.digits][e[+-]digits], with an exponent of at most three digits. */
bool exact_decimal(fmpq_t value, const char *text);

typedef struct {
    alp_kernel_kind kind;
    bool unbounded; /* the parameter is infinite, and k = 1 */
    fmpq_t parameter;
} ExactKernel;

/* Enclose k(beta), and its integral from 0 to beta, for beta in [0, 1]. */
void exact_kernel(arb_t value, arb_t integral, const ExactKernel *kernel, const fmpq_t beta);

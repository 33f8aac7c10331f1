/* Logarithm, exponential and sine for the ranges that the samplers need, good to about 1e-15.
 * They skip the special cases that a general library handles, and they inline. */
#pragma once

#include "base/memory.h"
#include "simulate/vector/strip.h"

#define ONE_BITS UINT64_C(0x3ff0000000000000)
#define MANTISSA_BITS UINT64_C(0x000fffffffffffff)
/* Adding it rounds a small double to an integer, which then stands in the low bits. */
#define ROUNDER 0x1.8p52

/* Horner's rule on the even and the odd terms side by side, which halves the wait for results. */
INLINE Strip horner(Strip x, const double *terms, size_t degree) {
    Strip square = mul(x, x);
    Strip top = all(terms[degree]);
    Strip next = all(terms[degree - 1]);
    size_t i = degree;
    _Pragma("GCC unroll 8") for (; i >= 3; i -= 2) {
        top = plus(mul(top, square), terms[i - 2]);
        next = plus(mul(next, square), terms[i - 3]);
    }
    return i == 1 ? add(mul(top, x), next) : add(plus(mul(top, square), terms[0]), mul(next, x));
}

/* A number as 2^e m with m near 1, and s = (m - 1) / (m + 1). */
typedef struct {
    Strip e, s;
} Reduced;

INLINE Reduced reduce(Strip x) {
    const uint64_t root_half = UINT64_C(0x3fe6a09e667f3bcd);
    Bits moved = bits_add(as_bits(x), all_bits(ONE_BITS - root_half));
    Strip e =
        plus(as_strip(bits_or(shift_down(moved, 52), as_bits(all(0x1p52)))), -(0x1p52 + 1023));
    Strip m = as_strip(bits_add(bits_and(moved, all_bits(MANTISSA_BITS)), all_bits(root_half)));
    return (Reduced){e, divide(plus(m, -1), plus(m, 1))};
}

/* log m = 2 atanh s. The terms interpolate 2 atanh(s) / s at Chebyshev points in s^2. */
INLINE Strip log_of_reduced(Reduced x) {
    static const double terms[] = {2.0,
                                   0.6666666666666208,
                                   0.40000000011206505,
                                   0.2857142413832416,
                                   0.22222862280108716,
                                   0.18140193802865992,
                                   0.16621817152858928};
    Strip log_m = mul(x.s, horner(mul(x.s, x.s), terms, COUNT_OF(terms) - 1));
    return add(times(x.e, 0.6931471805599453), log_m);
}

/* For positive, normal x. */
INLINE Strip logarithm(Strip x) {
    return log_of_reduced(reduce(x));
}

/* For x below 700. It stops falling at e^-300, which keeps every product clear of subnormals.
 * Its relative error grows with the argument, by up to 3e-16 |x|.
 * The terms interpolate 2^t at Chebyshev points between -1/2 and 1/2. */
INLINE Strip exponential(Strip x) {
    static const double terms[] = {1.0,
                                   0.69314718055995,
                                   0.24022650695910097,
                                   0.05550410866444772,
                                   0.009618129107606888,
                                   0.0013333558230164974,
                                   0.0001540353044173605,
                                   1.5252657260200837e-05,
                                   1.321544258792169e-06,
                                   1.0208690299958306e-07,
                                   7.072585949269224e-09};
    Strip power = times(larger(x, all(-300)), 1.4426950408889634);
    Strip rounded = plus(power, ROUNDER);
    Strip fraction = horner(sub(power, plus(rounded, -ROUNDER)), terms, COUNT_OF(terms) - 1);
    return as_strip(bits_add(as_bits(fraction), shift_up(as_bits(rounded), 52)));
}

/* For |x| up to pi / 4. */
INLINE Strip sine(Strip x) {
    static const double terms[] = {1,
                                   -1.0 / 6,
                                   1.0 / 120,
                                   -1.0 / 5040,
                                   1.0 / 362880,
                                   -1.0 / 39916800,
                                   1.0 / 6227020800,
                                   -1.0 / 1307674368000};
    return mul(x, horner(mul(x, x), terms, COUNT_OF(terms) - 1));
}

#include "proof/exact.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

bool exact_decimal(fmpq_t value, const char *text) {
    bool negative = *text == '-';
    text += negative;
    size_t whole = strspn(text, DIGITS),
           places = text[whole] == '.' ? strspn(text + whole + 1, DIGITS) : 0;
    const char *end = text + whole + (places ? places + 1 : 0);
    long exponent = 0;
    if (*end == 'e' || *end == 'E') {
        const char *digits = end + 1 + (end[1] == '-' || end[1] == '+');
        size_t length = strspn(digits, DIGITS);
        if (length < 1 || length > 3 || digits[length])
            return false;
        exponent = strtol(end + 1, NULL, 10);
    } else if (*end) {
        return false;
    }
    fmpq_zero(value);
    for (; text < end; text++)
        if (*text != '.') {
            fmpz_mul_ui(fmpq_numref(value), fmpq_numref(value), 10);
            fmpz_add_ui(fmpq_numref(value), fmpq_numref(value), (ulong)(*text - '0'));
        }
    for (exponent -= (long)places; exponent > 0; exponent--)
        fmpz_mul_ui(fmpq_numref(value), fmpq_numref(value), 10);
    for (; exponent < 0; exponent++)
        fmpz_mul_ui(fmpq_denref(value), fmpq_denref(value), 10);
    fmpq_canonicalise(value);
    if (negative)
        fmpq_neg(value, value);
    return whole > 0;
}

/* k = 1 - g x, and its integral x (1 + k) / 2. */
static void line(arb_t value, arb_t integral, const arb_t g, const arb_t x) {
    arb_one(value);
    arb_submul(value, g, x, PRECISION);
    arb_add_ui(integral, value, 1, PRECISION);
    arb_mul(integral, integral, x, PRECISION);
    arb_mul_2exp_si(integral, integral, -1);
}

/* Scarf's bound beyond its straight part, for 0 < d < 1. With y = 1 - x, k = (sqrt(d + y^2) + y) /
 * 2, and -(2 y k + d log k) / 4 is an antiderivative. At x = (1 + d) / 2, k is 1/2 and the integral
 * is 3 (1 + d) / 8. So the integral is (4 + 2 d - 4 y k - 2 d log(2 k)) / 8. */
static void scarf_curve(arb_t value, arb_t integral, const arb_t d, const arb_t x) {
    arb_t y;
    arb_init(y);
    arb_one(y);
    arb_sub(y, y, x, PRECISION);
    arb_set(value, d);
    arb_addmul(value, y, y, PRECISION);
    arb_sqrt(value, value, PRECISION);
    arb_add(value, value, y, PRECISION); /* 2 k */
    arb_log(integral, value, PRECISION);
    arb_sub_ui(integral, integral, 1, PRECISION);
    arb_mul(integral, integral, d, PRECISION);
    arb_addmul(integral, y, value, PRECISION);
    arb_sub_ui(integral, integral, 2, PRECISION);
    arb_div_si(integral, integral, -4, PRECISION);
    arb_mul_2exp_si(value, value, -1);
    arb_clear(y);
}

/* Whether beta > (1 + d) / 2, exactly. */
static bool beyond_straight_part(const fmpq_t d, const fmpq_t beta) {
    fmpq_t twice;
    fmpq_init(twice);
    fmpq_add(twice, beta, beta);
    fmpq_sub_si(twice, twice, 1);
    bool beyond = fmpq_cmp(twice, d) > 0;
    fmpq_clear(twice);
    return beyond;
}

void exact_kernel(arb_t value, arb_t integral, const ExactKernel *kernel, const fmpq_t beta) {
    bool below_one = fmpq_cmp_ui(kernel->parameter, 1) < 0;
    bool curved =
        fmpq_cmp_ui(kernel->parameter, 0) > 0 && beyond_straight_part(kernel->parameter, beta);
    arb_t p, x, t;
    arb_init(p);
    arb_init(x);
    arb_init(t);
    arb_set_fmpq(p, kernel->parameter, PRECISION);
    arb_set_fmpq(x, beta, PRECISION);
    if (kernel->unbounded) {
        line(value, integral, t, x);
    } else if (kernel->kind == ALP_KERNEL_NBUE) { /* 1 / (1 + x/p), and p log(1 + x/p) */
        arb_div(t, x, p, PRECISION);
        arb_log1p(integral, t, PRECISION);
        arb_mul(integral, integral, p, PRECISION);
        arb_add_ui(t, t, 1, PRECISION);
        arb_inv(value, t, PRECISION);
    } else if (kernel->kind == ALP_KERNEL_NBUE_SHARP) { /* exp(-x/p), and p (1 - exp(-x/p)) */
        arb_neg(p, p);
        arb_div(t, x, p, PRECISION);
        arb_expm1(t, t, PRECISION);
        arb_add_ui(value, t, 1, PRECISION);
        arb_mul(integral, t, p, PRECISION);
    } else if (kernel->kind == ALP_KERNEL_CV2 && below_one) {
        arb_sqrt(t, p, PRECISION); /* g = 1 - sqrt(p) / 2 */
        arb_div_si(t, t, -2, PRECISION);
        arb_add_ui(t, t, 1, PRECISION);
        line(value, integral, t, x);
    } else if (curved) {
        scarf_curve(value, integral, p, x);
    } else { /* g = 1 / (1 + p) */
        arb_add_ui(t, p, 1, PRECISION);
        arb_inv(t, t, PRECISION);
        line(value, integral, t, x);
    }
    arb_clear(p);
    arb_clear(x);
    arb_clear(t);
}

/* A double is m 2^e with a whole m of 53 bits. Its first digits are m 2^e 10^k = m 5^k 2^(e + k),
 * rounded to a whole number. For the sizes that we take, m 5^k fits into 128 bits and e + k is
 * negative. So one multiplication and one shift give the digits exactly, with the remainder that
 * decides their rounding.
 *
 * The libraries that Debian has for this job, Dragonbox, double-conversion and fmt, are C++. */
#include "base/digits.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

__extension__ typedef unsigned __int128 Wide;

/* %g writes a number below 10^this with an exponent. */
enum { LEAST_PLAIN_EXPONENT = -4, MOST_DIGITS = 17 };
static const double LOG10_OF_2 = 0.30102999566398120;

/* The value is about digits 10^(exponent + 1 - precision), and `digits` has `precision` digits. */
typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

static uint64_t power_of_five(int power) {
    static const uint64_t SMALL[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t EIGHTS[] = {1, 390625, 152587890625, 59604644775390625};
    return SMALL[power % 8] * EIGHTS[power / 8];
}

/* m 2^e 10^k, rounded to the nearest whole number, and a tie to the even one. */
static uint64_t scale_and_round(uint64_t m, int e, int k) {
    Wide product = (Wide)m * power_of_five(k);
    int shift = -(e + k);
    uint64_t whole = (uint64_t)(product >> shift);
    Wide rest = product - ((Wide)whole << shift);
    Wide half = (Wide)1 << (shift - 1);
    return whole + (rest > half || (rest == half && whole % 2 == 1));
}

static Decimal round_to_digits(double size, int precision) {
    int binary_exponent;
    uint64_t m = (uint64_t)(frexp(size, &binary_exponent) * (double)(UINT64_C(1) << DBL_MANT_DIG));
    uint64_t too_many = power_of_five(precision) << precision;
    /* This guess is right or one too low. Rounding up to a power of ten also raises it. */
    Decimal decimal = {.exponent = (int)floor((binary_exponent - 1) * LOG10_OF_2)};
    for (;; decimal.exponent++) {
        int k = precision - 1 - decimal.exponent;
        decimal.digits = scale_and_round(m, binary_exponent - DBL_MANT_DIG, k);
        if (decimal.digits < too_many)
            return decimal;
    }
}

/* Writes all MOST_DIGITS digits, with zeros in front. The two halves do not wait for each other. */
static void spell(uint64_t digits, char spelt[MOST_DIGITS]) {
    enum { HALF = 8, HALF_UNIT = 100000000 };
    uint32_t high = (uint32_t)(digits / HALF_UNIT);
    uint32_t low = (uint32_t)(digits % HALF_UNIT);
    for (int place = HALF; place > 0; place--) {
        spelt[place] = (char)('0' + high % 10);
        spelt[place + HALF] = (char)('0' + low % 10);
        high /= 10;
        low /= 10;
    }
    spelt[0] = (char)('0' + high);
}

static char *append(char *text, const char *more, int count) {
    memcpy(text, more, (size_t)count);
    return text + count;
}

void digits_write(double value, int precision, char text[DIGITS_TEXT_SIZE]) {
    Decimal decimal = round_to_digits(fabs(value), precision);
    char spelt[MOST_DIGITS];
    spell(decimal.digits, spelt);
    const char *digits = spelt + MOST_DIGITS - precision;
    int count = precision;
    while (digits[count - 1] == '0')
        count--;

    if (value < 0)
        *text++ = '-';
    bool scientific = decimal.exponent < LEAST_PLAIN_EXPONENT;
    int before_point = scientific ? 1 : decimal.exponent + 1;
    if (before_point <= 0) {
        text = append(text, "0.000", 2 - before_point);
        text = append(text, digits, count);
    } else {
        text = append(text, digits, before_point);
        if (count > before_point) {
            *text++ = '.';
            text = append(text, digits + before_point, count - before_point);
        }
    }
    if (scientific) {
        text = append(text, "e-0", 3);
        *text++ = (char)('0' - decimal.exponent);
    }
    *text = '\0';
}

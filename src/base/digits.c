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

static uint64_t power_of_five(unsigned power) {
    static const uint64_t SMALL[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t EIGHTS[] = {1, 390625, 152587890625, 59604644775390625};
    return SMALL[power % 8] * EIGHTS[power / 8];
}

/* m 2^e 10^k, rounded to the nearest whole number, and a tie to the even one. */
static uint64_t scale_and_round(uint64_t m, int e, int k) {
    Wide product = (Wide)m * power_of_five((unsigned)k);
    int shift = -(e + k);
    uint64_t whole = (uint64_t)(product >> shift);
    Wide rest = product - ((Wide)whole << shift);
    Wide half = (Wide)1 << (shift - 1);
    return whole + (rest > half || (rest == half && whole % 2 == 1));
}

static Decimal round_to_digits(double size, int precision) {
    /* The bits of a double are its exponent plus a bias, and then m without its leading 1. */
    enum { STORED_BITS = DBL_MANT_DIG - 1, BIAS = DBL_MAX_EXP - 1 };
    const uint64_t leading_one = UINT64_C(1) << STORED_BITS;
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    uint64_t m = leading_one + bits % leading_one;
    int binary_exponent = (int)(bits >> STORED_BITS) - BIAS;
    uint64_t too_many = power_of_five((unsigned)precision) << precision;
    /* This guess is right or one too low. Rounding up to a power of ten also raises it. */
    Decimal decimal = {.exponent = (int)floor(binary_exponent * LOG10_OF_2)};
    for (;; decimal.exponent++) {
        int k = precision - 1 - decimal.exponent;
        decimal.digits = scale_and_round(m, binary_exponent - STORED_BITS, k);
        if (decimal.digits < too_many)
            return decimal;
    }
}

/* Writes a number below 10^4 as four digits, two at a time. */
static void spell_four(uint32_t number, char *spelt) {
    static const char PAIRS[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    memcpy(spelt, PAIRS + (size_t)(number / 100) * 2, 2);
    memcpy(spelt + 2, PAIRS + (size_t)(number % 100) * 2, 2);
}

/* Writes all MOST_DIGITS digits, with zeros in front. Splitting them into groups lets the processor
 * do the divisions side by side. */
static void spell(uint64_t digits, char *spelt) {
    enum { FOUR = 10000, EIGHT = FOUR * FOUR };
    uint32_t high = (uint32_t)(digits / EIGHT);
    uint32_t low = (uint32_t)(digits % EIGHT);
    spelt[0] = (char)('0' + high / EIGHT);
    spell_four(high % EIGHT / FOUR, spelt + 1);
    spell_four(high % FOUR, spelt + 5);
    spell_four(low / FOUR, spelt + 9);
    spell_four(low % FOUR, spelt + 13);
}

/* It copies MOST_DIGITS bytes whatever the count, since a copy of a fixed size is much faster. Both
 * arrays must have room for that. */
static char *append(char *text, const char *more, int count) {
    memcpy(text, more, MOST_DIGITS);
    return text + count;
}

void digits_write(double value, int precision, char text[DIGITS_TEXT_SIZE]) {
    Decimal decimal = round_to_digits(fabs(value), precision);
    char spelt[2 * MOST_DIGITS] = "";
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
        static const char ZEROS[MOST_DIGITS] = "0.000";
        text = append(text, ZEROS, 2 - before_point);
        text = append(text, digits, count);
    } else {
        text = append(text, digits, before_point);
        if (count > before_point) {
            *text++ = '.';
            text = append(text, digits + before_point, count - before_point);
        }
    }
    if (scientific) {
        *text++ = 'e';
        *text++ = '-';
        *text++ = '0';
        *text++ = (char)('0' - decimal.exponent);
    }
    *text = '\0';
}

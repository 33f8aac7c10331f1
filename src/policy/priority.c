/* A job's key is the exponent and the first 16 digits of weight / mean, by exact division of the
 * numbers that the two doubles stand for. Equal ratios thus have equal keys, in any unit. */
#include "policy/priority.h"

#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

__extension__ typedef unsigned __int128 Wide;

enum {
    READ_PLACES = 17,     /* a double is read to 18 digits, which tell it from its neighbours */
    DECIMAL_PLACES = 14,  /* 15 digits of any decimal survive in a double */
    SPARE_DIGITS = 1000,  /* three digits: from 18 to 15, and from 15 to a short decimal's 12 */
    MAX_DIVISOR = 100000, /* beyond it, fractions begin to fit by chance */
    EXPONENT_BIAS = 256   /* ratios are within 1e-240 to 1e240 */
};
static const uint64_t READ_UNIT = 100000000000000000; /* 10^READ_PLACES */
static const uint64_t KEY_UNIT = 1000000000000000;    /* a key has 15 places */
/* The mean of a short list is off by the rounding of its values, their sum and one division. */
static const double FRACTION_TOLERANCE = 1.5 * DBL_EPSILON;

/* above / below * 10^exponent */
typedef struct {
    uint64_t above, below;
    int exponent;
} Fraction;

/* The 18 leading digits, as a number from 1 to 10 in units of READ_UNIT. */
static Fraction leading_digits(double value) {
    /* The powers of ten that a double holds exactly. */
    static const double POWERS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const double unit = (double)READ_UNIT;
    int places = 22;
    while (places > 0 && value * POWERS[places] >= 10 * unit)
        places--;
    double scaled = value * POWERS[places];
    if (scaled >= unit && scaled < 10 * unit) {
        double lost = fma(value, POWERS[places], -scaled);
        return (Fraction){(uint64_t)((int64_t)scaled + (int64_t)lost), READ_UNIT,
                          READ_PLACES - places};
    }
    Word text = word("%.*e", READ_PLACES, value);
    char *end;
    uint64_t whole = strtoull(text.text, &end, 10);
    uint64_t part = strtoull(end + 1, &end, 10);
    return (Fraction){whole * READ_UNIT + part, READ_UNIT, (int)strtol(end + 1, NULL, 10)};
}

/* Euclid's algorithm gives the best fractions in turn, and its remainder is their error. */
static bool find_simple_fraction(Fraction read, Fraction *simple) {
    Fraction previous = {1, 0, read.exponent};
    *simple = (Fraction){read.above / read.below, 1, read.exponent};
    uint64_t divisor = read.below;
    uint64_t remainder = read.above % read.below;
    while ((double)remainder > FRACTION_TOLERANCE * (double)read.above * (double)simple->below) {
        uint64_t term = divisor / remainder;
        if (term > MAX_DIVISOR || term * simple->below + previous.below > MAX_DIVISOR)
            return false;
        Fraction next = {term * simple->above + previous.above,
                         term * simple->below + previous.below, read.exponent};
        uint64_t next_remainder = divisor % remainder;
        previous = *simple;
        *simple = next;
        divisor = remainder;
        remainder = next_remainder;
    }
    return true;
}

/* A short decimal as it was typed; else a fraction such as 7/3, the mean of a list; else the
 * nearest decimal of 15 digits. */
static Fraction meant_by(double value) {
    Fraction read = leading_digits(value);
    Fraction decimal = {(read.above + SPARE_DIGITS / 2) / SPARE_DIGITS, 1,
                        read.exponent - DECIMAL_PLACES};
    Fraction simple;
    if (decimal.above % SPARE_DIGITS != 0 && find_simple_fraction(read, &simple))
        return simple;
    return decimal;
}

static int64_t key_of(Fraction weight, Fraction mean) {
    Wide above = (Wide)weight.above * mean.below;
    Wide below = (Wide)weight.below * mean.above;
    int exponent = weight.exponent - mean.exponent;
    for (; above < below; exponent--)
        above *= 10;
    for (; above >= 10 * below; exponent++)
        below *= 10;
    uint64_t digits = (uint64_t)(above * KEY_UNIT / below);
    return (int64_t)((uint64_t)(exponent + EXPONENT_BIAS) * 10 * KEY_UNIT + digits);
}

Priority priority_of(double weight, double mean, uint64_t id) {
    int64_t key = weight > 0 ? key_of(meant_by(weight), meant_by(mean)) : 0;
    return (Priority){weight / mean, key, id};
}

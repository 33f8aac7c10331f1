/* Our own digits against printf and strtod. */
#include "tests/support.h"

#include "base/digits.h"
#include "base/random.h"

#include <float.h>

/* 15 digits if they read back as the same double, and else 17. */
static void check(double value) {
    Word wanted = word("%.15g", value);
    if (strtod(wanted.text, NULL) != value)
        wanted = word("%.17g", value);
    Word written = number_exact(value);
    if (strcmp(written.text, wanted.text) != 0)
        stop(__FILE__, __LINE__, "%a is written %s, and not %s", value, written.text, wanted.text);
}

static void check_with_neighbours(double value) {
    check(value);
    check(-value);
    check(nextafter(value, 0));
    check(nextafter(value, HUGE_VAL));
}

TEST(the_edges_of_each_decade_and_binade) {
    check_with_neighbours(0);
    for (int exponent = -30; exponent <= 30; exponent++) {
        check_with_neighbours(strtod(word("1e%d", exponent).text, NULL));
        check_with_neighbours(strtod(word("9.99999999999999e%d", exponent).text, NULL));
    }
    for (int exponent = -60; exponent <= 60; exponent++)
        check_with_neighbours(ldexp(1, exponent));
}

TEST(a_million_values_of_three_kinds) {
    Random random = random_stream(1, STREAM_SEARCH, 0);
    for (int trial = 0; trial < 170000; trial++) {
        double value = random_scale(&random, DIGITS_FROM / 10, DIGITS_BELOW * 10);
        check(value);
        int places = (int)random_below(&random, DBL_DECIMAL_DIG);
        check_with_neighbours(strtod(word("%.*e", places, value).text, NULL));
        /* With few bits after the point, the 18th digit is often an exact 5: a tie. */
        uint64_t whole = random_bits(&random) >> (11 + random_below(&random, 40));
        check(ldexp((double)whole, -(int)random_below(&random, 30)));
    }
}

RUN_TESTS(CASE(the_edges_of_each_decade_and_binade), CASE(a_million_values_of_three_kinds))

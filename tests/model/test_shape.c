#include "tests/support.h"

#include "tests/distributions.h"

TEST(the_excess_is_the_integral_of_the_tail) {
    const double spreads[] = {1e-6, 0.01, 0.3, 1, 7, 1e4};
    for (Family family = FAMILY_EXPONENTIAL; family < FAMILY_COUNT; family++)
        for (size_t s = 0; s < COUNT_OF(spreads); s++) {
            Shape shape;
            if (shape_parametric(family, spreads[s], &shape, NULL) != ALP_OK)
                continue;
            /* E[(X - b)^+] = 1 - b + the integral of F up to b. The grid is dense near 0. */
            enum { CELLS = 40000 };
            double integral = 0;
            for (int i = 1; i <= CELLS; i++) {
                double from = pow((i - 1.0) / CELLS, 2);
                double to = pow((double)i / CELLS, 2);
                integral += (to - from) * shape_cdf(&shape, (from + to) / 2);
                if (i % 4000 == 0)
                    NEAR(shape_excess(&shape, to), 1 - to + integral, 1e-7);
            }
        }
}

TEST(weibull_gets_the_spread_that_was_asked_for) {
    for (int power = -9; power <= 9; power++) {
        Shape shape;
        OK(shape_parametric(FAMILY_WEIBULL, pow(10, power), &shape, &problem));
        long double s = shape.form;
        NEAR((double)expm1l(lgammal(1 + 2 * s) - 2 * lgammal(1 + s)) / shape.cv2, 1, 1e-8);
    }
}

TEST(delta_is_the_longest_residual_life) {
    Shape shape;
    double mean;
    double list[] = {9, 1, 1, 1};
    double pair[] = {1, 1e6};
    OK(shape_of_values(list, 4, &shape, &mean, &problem));
    NEAR(shape_nbue(&shape), 8.0 / 3, 1e-15);
    NEAR(shape.cv2, 4.0 / 3, 1e-15);
    /* The paper's last example stays below 2. */
    OK(shape_of_values(pair, 2, &shape, &mean, &problem));
    BETWEEN(shape_nbue(&shape), 1.9999, 2);
    OK(shape_parametric(FAMILY_GAMMA, 4, &shape, &problem));
    NEAR(shape_nbue(&shape), 4, 0);
    OK(shape_parametric(FAMILY_LOGNORMAL, 0.01, &shape, &problem));
    REQUIRE(isinf(shape_nbue(&shape)));
}

RUN_TESTS(CASE(the_excess_is_the_integral_of_the_tail),
          CASE(weibull_gets_the_spread_that_was_asked_for),
          CASE(delta_is_the_longest_residual_life))

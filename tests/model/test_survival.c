#include "tests/support.h"

static void compare_with_draws(const Shape *shape) {
    enum { DRAWS = 20000 };
    const double points[] = {0.1, 0.9, 1.01, 1.5, 4};
    for (size_t k = 0; k < COUNT_OF(points); k++) {
        Random random = random_stream(k, STREAM_DURATION, shape->family);
        double above = 0;
        for (int draw = 0; draw < DRAWS; draw++)
            above += shape_draw(shape, 1, &random) > points[k];
        double chance = shape_survival(shape, points[k]);
        NEAR(above, DRAWS * chance, 5 * sqrt(DRAWS * chance * (1 - chance)) + 1);
    }
}

TEST(every_family_agrees_with_its_sampler) {
    const struct {
        Family family;
        double cv2;
    } cases[] = {{FAMILY_FIXED, 0},     {FAMILY_EXPONENTIAL, 1}, {FAMILY_GAMMA, 3},
                 {FAMILY_GAMMA, 1e-4},  {FAMILY_LOGNORMAL, 5},   {FAMILY_WEIBULL, 2},
                 {FAMILY_UNIFORM, 0.3}, {FAMILY_PARETO, 1},      {FAMILY_TWO_POINT, 2}};
    Shape shape;
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        OK(shape_parametric(cases[c].family, cases[c].cv2, &shape, &problem));
        compare_with_draws(&shape);
    }
    double values[] = {0, 1, 1, 3, 10};
    double mean;
    OK(shape_of_values(values, COUNT_OF(values), &shape, &mean, &problem));
    NEAR(shape_survival(&shape, 0.1), 0.8, 1e-15);
    NEAR(shape_survival(&shape, 0.5), 0.4, 1e-15);
    NEAR(shape_survival(&shape, 4), 0, 0);
}

RUN_TESTS(CASE(every_family_agrees_with_its_sampler))

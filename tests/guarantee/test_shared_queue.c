/* The ratios of paced-shared and of lookahead, and their tuning. */
#include "tests/support.h"

#include "guarantee/lookahead.h"
#include "guarantee/shared_queue.h"

TEST(the_reference_values_on_identical_machines) {
    enum { CV2 = 1, RATIO, ALPHA };
    Reference table = reference_table("tests/data/identical.csv");
    REQUIRE(table.rows == 28);
    for (size_t r = 0; r < table.rows; r++) {
        const double *row = table.at[r];
        size_t machines = strcmp(table.name[r].text, "any") == 0 ? ANY_MACHINES : (size_t)row[0];
        double alpha = shared_queue_alpha(row[CV2], machines);
        REQUIRE(alpha == row[ALPHA]);
        NEAR(shared_queue_ratio(alpha, row[CV2], machines), row[RATIO], 1e-9);
    }
}

TEST(bisection_finds_what_a_full_scan_finds) {
    const size_t counts[] = {ANY_MACHINES, 1, 2, 3, 7, 100};
    for (size_t k = 0; k < COUNT_OF(counts); k++)
        for (int step = 0; step < 60; step++) {
            double cv2 = pow(1.4, step) / 20 - 0.05;
            double least = HUGE_VAL;
            for (int decade = 3; decade < 8; decade++)
                for (int digits = 101; digits <= 1000; digits++)
                    least =
                        fmin(least, shared_queue_ratio(digits / pow(10, decade), cv2, counts[k]));
            double alpha = shared_queue_alpha(cv2, counts[k]);
            REQUIRE(shared_queue_ratio(alpha, cv2, counts[k]) == least);
        }
}

TEST(the_ratio_for_any_number_of_machines_covers_each) {
    for (int step = 0; step < 12; step++)
        for (int percent = 5; percent <= 100; percent += 5)
            for (size_t machines = 1; machines < 1000; machines *= 3) {
                double cv2 = step * step * step / 8.0;
                double any = shared_queue_ratio(percent / 100.0, cv2, ANY_MACHINES);
                AT_MOST(shared_queue_ratio(percent / 100.0, cv2, machines), any * (1 + 1e-14));
            }
}

/* The pace 1 / (2 c) has the ratio 2 (c + 1)^2 if 1 + cv2 <= 4 c^3. Three digits of alpha cost less
 * than 1%. */
TEST(a_huge_spread_has_a_sublinear_ratio) {
    for (int exponent = 1; exponent <= 308; exponent++) {
        double cv2 = pow(10, exponent);
        double c = cbrt((1 + cv2) / 4);
        double ratio = shared_queue_ratio(shared_queue_alpha(cv2, ANY_MACHINES), cv2, ANY_MACHINES);
        AT_MOST(ratio, 1.01 * 2 * (c + 1) * (c + 1));
        AT_MOST(2 * c * c, ratio);
    }
}

TEST(an_unbounded_spread_has_a_ratio_on_one_machine_only) {
    REQUIRE(shared_queue_alpha(HUGE_VAL, 1) == 0.832);
    REQUIRE(shared_queue_ratio(0.832, HUGE_VAL, 1) == shared_queue_ratio(0.832, 0, 1));
    for (size_t machines = ANY_MACHINES; machines <= 2; machines += 2) {
        REQUIRE(shared_queue_alpha(HUGE_VAL, machines) == 0.618);
        REQUIRE(isinf(shared_queue_ratio(0.618, HUGE_VAL, machines)));
    }
}

TEST(the_reference_values_of_lookahead) {
    enum { CV2, PLAIN, TUNED };
    Reference table = reference_table("tests/data/near-four.csv");
    REQUIRE(table.rows == 6);
    for (size_t r = 0; r < table.rows; r++) {
        const double *row = table.at[r];
        Constants tuned = paced_constants(lookahead_alpha(row[CV2]));
        NEAR(lookahead_ratio(paced_constants(1.0 / 3), row[CV2]), row[PLAIN], 1e-9);
        NEAR(lookahead_ratio(tuned, row[CV2]), row[TUNED], 1e-9);
    }
    REQUIRE(lookahead_alpha(HUGE_VAL) == 0);
}

RUN_TESTS(CASE(the_reference_values_on_identical_machines),
          CASE(bisection_finds_what_a_full_scan_finds),
          CASE(the_ratio_for_any_number_of_machines_covers_each),
          CASE(a_huge_spread_has_a_sublinear_ratio),
          CASE(an_unbounded_spread_has_a_ratio_on_one_machine_only),
          CASE(the_reference_values_of_lookahead))

#include "tests/support.h"

#include "base/exact_sum.h"
#include "base/rank_set.h"

TEST(guarantees_round_up_and_lower_bounds_down) {
    assert_string_equal(number_up(2 * (3 + sqrt(5)), 4).text, "10.4722");
    assert_string_equal(number_up(2.5, 4).text, "2.5000");
    assert_string_equal(number_up(2 * (4 + 2 * 0.7), 4).text, "10.8000");
    assert_string_equal(number_up(2 + 1e-12, 4).text, "2.0001");
    assert_string_equal(number_down(1.99999, 4).text, "1.9999");
    assert_string_equal(number_up(4.00001e300, 4).text, "4.0001e+300");
    assert_string_equal(number_down(4.99999e-100, 4).text, "4.9999e-100");
}

TEST(text_gives_back_the_same_double) {
    Random random = random_stream(1, STREAM_GENERATE, 0);
    for (int i = 0; i < 20000; i++) {
        double value = random_scale(&random, i % 2 ? 1e-150 : 1e-3, i % 2 ? 1e150 : 1e12);
        double back;
        Word brief = word("%.*f", i % 9, fmod(value, 1e9));
        REQUIRE(number_parse(number_exact(value).text, &back) && back == value);
        REQUIRE(number_parse(brief.text, &back) && back == strtod(brief.text, NULL));
    }
    assert_string_equal(number_exact(0.1).text, "0.1");
}

TEST(only_finite_decimals_are_numbers) {
    const char *bad[] = {"",       ".",  "nan", "inf", "0x10", "1e999",
                         "1e-999", "1 ", "1e",  "--1", "1.2.3"};
    double value;
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        REQUIRE(!number_parse(bad[i], &value));
    REQUIRE(number_parse_fraction("1/4", &value) && value == 0.25 &&
            !number_parse_fraction("1/0", &value));
}

TEST(an_exact_sum_ignores_the_order_of_its_terms) {
    enum { TERMS = 500 };
    Random random = random_stream(2, STREAM_GENERATE, 0);
    double terms[TERMS];
    ExactSum forward = {0};
    ExactSum backward = {0};
    for (size_t i = 0; i < TERMS; i++)
        terms[i] = (i % 3 ? 1 : -1) *
                   ldexp(random_uniform(&random), (int)random_below(&random, 1800) - 900);
    for (size_t i = 0; i < TERMS; i++) {
        exact_sum_add(&forward, terms[i]);
        exact_sum_add(&backward, terms[TERMS - 1 - i]);
    }
    REQUIRE(exact_sum_value(&forward) == exact_sum_value(&backward));
    exact_sum_add(&forward, 1e-290);
    for (size_t i = 0; i < TERMS; i++)
        exact_sum_add(&forward, -terms[i]);
    REQUIRE(exact_sum_value(&forward) == 1e-290);
}

TEST(a_rank_set_gives_its_members_in_order) {
    AUTO(pool_free) Pool pool = {0};
    RankSet set = rank_set_new(&pool, 300000);
    const size_t ranks[] = {0, 63, 64, 4095, 4096, 262144, 299999};
    OK(pool_check(&pool, &problem));
    for (size_t i = COUNT_OF(ranks); i--;)
        rank_set_add(&set, ranks[i]);
    for (size_t i = 0; i < COUNT_OF(ranks); i++) {
        assert_int_equal(rank_set_least(&set), ranks[i]);
        rank_set_remove(&set, ranks[i]);
    }
    REQUIRE(rank_set_empty(&set));
}

RUN_TESTS(CASE(guarantees_round_up_and_lower_bounds_down), CASE(text_gives_back_the_same_double),
          CASE(only_finite_decimals_are_numbers), CASE(an_exact_sum_ignores_the_order_of_its_terms),
          CASE(a_rank_set_gives_its_members_in_order))

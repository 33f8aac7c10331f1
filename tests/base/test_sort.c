#include "tests/support.h"

#include "base/random.h"
#include "base/sort.h"

/* Long arrays with rising indices take the radix sort, and the others qsort. */
TEST(keys_rise_and_equal_keys_go_by_index) {
    enum { COUNT = 10000 };
    static const double SPECIAL[] = {0.0, -0.0, 1, -1, HUGE_VAL, -HUGE_VAL, 5e-324, -5e-324};
    static double keys[COUNT];
    static Keyed items[COUNT];
    Random random = random_stream(1, STREAM_SEARCH, 0);
    for (size_t k = 0; k < COUNT; k++) {
        double wide = (random_uniform(&random) - 0.5) * random_scale(&random, 1e-100, 1e100);
        double close = 1 + ldexp((double)random_below(&random, 5000), -52);
        double kinds[] = {SPECIAL[random_below(&random, COUNT_OF(SPECIAL))], wide, close, -close};
        keys[k] = kinds[k % COUNT_OF(kinds)];
    }
    for (int backward = 0; backward <= 1; backward++) {
        for (size_t k = 0; k < COUNT; k++)
            items[backward ? COUNT - 1 - k : k] = (Keyed){keys[k], k};
        sort_keyed(items, COUNT);
        for (size_t k = 1; k < COUNT; k++) {
            REQUIRE(items[k].key == keys[items[k].index]);
            REQUIRE(items[k - 1].key < items[k].key ||
                    (items[k - 1].key == items[k].key && items[k - 1].index < items[k].index));
        }
    }
}

RUN_TESTS(CASE(keys_rise_and_equal_keys_go_by_index))

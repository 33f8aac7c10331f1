#include "tests/support.h"

#include "policy/schedule.h"
#include "simulate/simulate.h"

static int64_t key(double weight, double mean) {
    return priority_of(weight, mean, 0).key;
}

static double decimal(uint64_t digits, int exponent) {
    return strtod(word("%llue%d", (unsigned long long)digits, exponent).text, NULL);
}

TEST(ratios_that_are_equal_as_decimals_tie_in_any_unit) {
    Random random = random_stream(1, STREAM_GENERATE, 0);
    for (int round = 0; round < 20000; round++) {
        uint64_t weight = 1 + random_below(&random, 999999);
        uint64_t mean = 1 + random_below(&random, 999999);
        uint64_t factor = 1 + random_below(&random, 999999);
        int range = round % 2 ? 8 : 50;
        int unit = (int)random_below(&random, 2 * (size_t)range) - range;
        int other = (int)random_below(&random, 2 * (size_t)range) - range;
        int64_t plain = key(decimal(weight, unit), (double)mean);
        REQUIRE(plain ==
                key(decimal(weight * factor, unit + other), decimal(mean * factor, other)));
        REQUIRE(plain <
                key(decimal(weight * factor + 1, unit + other), decimal(mean * factor, other)));
    }
    REQUIRE(key(0, 1e-120) < key(1e-120, 1e120) && key(1e120, 1e-120) > key(1e120, 1e-119));
}

TEST(the_means_of_lists_tie_as_fractions) {
    REQUIRE(key(1, (0.1 + 0.2) / 2) == key(2, 0.3));
    for (int count = 1; count <= 30; count++)
        for (int sum = 1; sum <= 500; sum++)
            REQUIRE(key(3, (double)sum / count) == key(3 * count, sum));
}

/* In exact fractions, the ratios fall in the order of the jobs 1, 2, 4, 3. */
TEST(nearly_equal_ratios_give_one_cost) {
    AUTO(instance_free) Instance instance = instance_of_file("tests/data/near-tie.csv");
    AUTO(plan_free) Plan plan = plan_of(&instance);
    const uint64_t arrivals[] = {0, 3, 2, 1};
    for (size_t k = 1; k < COUNT_OF(arrivals); k++)
        REQUIRE(priority_before(plan.choice[arrivals[k - 1]].priority,
                                plan.choice[arrivals[k]].priority));
    const PolicyId names[] = {POLICY_DSOS, POLICY_SOS_SHARP, POLICY_WSEPT, POLICY_FIFO};
    for (size_t p = 0; p < COUNT_OF(names); p++) {
        AUTO(policy_free) Policy policy = policy_for(names[p], &instance);
        AUTO(schedule_free) Schedule schedule = {0};
        Tally tally;
        OK(schedule_run(&instance, &policy, 1, false, &schedule, &problem));
        OK(simulate(&plan, &policy, 1, &(Settings){.runs = 2}, &tally, &problem));
        NEAR(schedule.flow / tally_flow(&tally, 0).mean, 1, 1e-14);
    }
}

RUN_TESTS(CASE(ratios_that_are_equal_as_decimals_tie_in_any_unit),
          CASE(the_means_of_lists_tie_as_fractions), CASE(nearly_equal_ratios_give_one_cost))

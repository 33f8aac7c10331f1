#include "tests/support.h"

#include "plot/idle.h"

/* Pace 1/2 holds the long job until 4. The short one may start at (8 + 1) / 2, which has passed
 * by then. The last is released at 14, and held until (8 + 1 + 31) / 2. */
TEST(a_paced_machine_pauses_until_its_gate_opens) {
    AUTO(instance_free) Instance instance = instance_of_text("r,w,p\n1,1,8\n5,1,1\n14,1,31\n");
    AUTO(policy_free) Policy policy = policy_for(POLICY_PACED, &instance);
    AUTO(schedule_free) Schedule schedule = {0};
    AUTO(pauses_free) Pauses pauses = {0};
    OK(schedule_run(&instance, &policy, 1, false, &schedule, &problem));
    OK(pauses_find(&instance, &schedule, &pauses, &problem));
    REQUIRE(pauses.count == 2);
    REQUIRE(pauses.at[0].start == 1 && pauses.at[0].end == 4);
    REQUIRE(pauses.at[1].start == 14 && pauses.at[1].end == 20);
}

RUN_TESTS(CASE(a_paced_machine_pauses_until_its_gate_opens))

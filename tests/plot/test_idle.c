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
    OK(pauses_find(&instance, &schedule, false, &pauses, &problem));
    REQUIRE(pauses.count == 2);
    REQUIRE(pauses.at[0].start == 1 && pauses.at[0].end == 4);
    REQUIRE(pauses.at[1].start == 14 && pauses.at[1].end == 20);
}

/* The second machine never gets a job, but with a shared queue it could have taken the one that
 * waits. */
TEST(every_free_machine_of_a_shared_queue_pauses) {
    AUTO(instance_free) Instance instance = instance_of_text("r,p1,p2\n1,2,2\n2,2,2\n");
    Placement jobs[] = {{.start = 3, .completion = 5}, {.start = 5, .completion = 7}};
    AUTO(pauses_free) Pauses apart = {0};
    AUTO(pauses_free) Pauses shared = {0};
    OK(pauses_find(&instance, &(Schedule){.jobs = jobs}, false, &apart, &problem));
    OK(pauses_find(&instance, &(Schedule){.jobs = jobs}, true, &shared, &problem));
    REQUIRE(apart.count == 1 && apart.at[0].start == 1 && apart.at[0].end == 3);
    REQUIRE(shared.count == 2 && shared.at[0].end == 3);
    REQUIRE(shared.at[1].machine == 1 && shared.at[1].start == 1 && shared.at[1].end == 5);
}

RUN_TESTS(CASE(a_paced_machine_pauses_until_its_gate_opens),
          CASE(every_free_machine_of_a_shared_queue_pauses))

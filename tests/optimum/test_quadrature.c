#include "tests/support.h"

#include "optimum/expected.h"

/* The long job's uniform alpha-point comes before the urgent job with probability 3e-16, and then
 * blocks it for 1e6. That is half of the urgent job's cost. */
TEST(a_sliver_of_a_long_job_keeps_its_probability) {
    AUTO(instance_free)
    Instance instance = instance_of_text("release,weight,mean\n0,0,1e6\n3e-10,1,1e-20\n");
    AUTO(plan_free) Plan plan = plan_of(&instance);
    AUTO(policy_free) Policy rsos = policy_for(POLICY_RSOS, &instance);
    double cost;
    OK(expected_cost(&plan, &rsos, FINE_NODES, &cost, &problem));
    NEAR(cost / 6e-10, 1, 1e-9);
}

RUN_TESTS(CASE(a_sliver_of_a_long_job_keeps_its_probability))

/* A user's rule in each public function that studies a policy. */
#include "tests/api/tour.h"

#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>

static const alp_recipe RECIPE = {
    .jobs = 30, .machines = 2, .load = 1, .family = "exponential", .cv2 = 1, .seed = 1};
/* The vector code and the event loop add up a run's cost in different orders. */
static const double ROUNDING = 1e-12;

TEST(a_copy_of_wsept_has_its_cost_in_every_run) {
    enum { RUNS = 300 };
    AUTO(handles_free) Handles h = {0};
    alp_rule rule = {.name = "mine", .choose = choose_wsept, .thread_safe = 1};
    OK(alp_policy_from_rule(&rule, &h.policy, &problem));
    OK(alp_instance_generate(&RECIPE, &h.instance, &problem));
    const alp_policy *policies[] = {plain_policy(POLICY_WSEPT), h.policy};
    double costs[2 * RUNS];
    double mean = 0;
    OK(alp_run_costs(h.instance, policies, 2, RUNS, 5, 2, costs, &problem));
    for (size_t run = 0; run < RUNS; run++) {
        NEAR(costs[RUNS + run] / costs[run], 1, ROUNDING);
        mean += costs[run] / RUNS;
    }
    alp_estimate estimates[2];
    OK(alp_compare(h.instance, policies, 2, RUNS, 5, 1, estimates, &problem));
    NEAR(estimates[1].cost / mean, 1, ROUNDING);
    REQUIRE(costs[0] != costs[1]);

    alp_sweep_row rows[2];
    OK(alp_sweep(&RECIPE, 4, policies, 2, 20, 2, rows, &problem));
    NEAR(rows[1].relative_flow, 1, ROUNDING);
}

TEST(the_search_finds_that_a_copy_of_wsept_is_unbounded) {
    AUTO(handles_free) Handles h = {0};
    double ratio;
    OK(alp_policy_from_rule(&(alp_rule){.name = "mine", .choose = choose_wsept}, &h.policy,
                            &problem));
    OK(alp_kernel_new(ALP_KERNEL_CV2, 0, &h.kernel, &problem));
    OK(alp_worst_case(h.policy, h.kernel, 1, 500, 1, &ratio, &(double){0}, &h.instance, &problem));
    REQUIRE(ratio > 100);
    OK(alp_policy_competitive_ratio(h.policy, h.kernel, ALP_SETTING_SINGLE, 0, &ratio, &problem));
    REQUIRE(isinf(ratio));
}

/* Under the address sanitizer this also finds what leaks. */
static void fail_calls(Status (*work)(const alp_rule *, Error *), long most_tries) {
    long calls_left = LONG_MAX;
    alp_rule rule = {
        .name = "mine", .state = &calls_left, .choose = choose_wsept, .assign = assign_in_turn};
    OK(work(&rule, &problem));
    long calls = LONG_MAX - calls_left;
    REQUIRE(calls > 50);
    for (long n = 0; n < calls; n += 1 + calls / most_tries) {
        calls_left = n;
        REFUSED(work(&rule, &problem), ALP_RULE_FAILED, "the rule 'mine'");
        REQUIRE(calls_left == -1); /* it was not called again */
    }
}

TEST(a_failing_callback_ends_each_function_at_once) {
    fail_calls(tour_with_rule, 1000);
    fail_calls(search_with_rule, 30);
}

typedef struct {
    pthread_t caller;
    atomic_int elsewhere;
} Witness;

static int choose_and_note_thread(void *state, double now, const alp_job *waiting, size_t count,
                                  const alp_machine *machine, size_t *chosen, double *start) {
    Witness *witness = state;
    if (!pthread_equal(pthread_self(), witness->caller))
        witness->elsewhere = 1;
    return choose_wsept(NULL, now, waiting, count, machine, chosen, start);
}

TEST(a_sweep_keeps_a_rule_that_is_not_thread_safe_on_the_calling_thread) {
    AUTO(handles_free) Handles h = {0};
    Witness witness = {.caller = pthread_self()};
    alp_rule rule = {.name = "mine", .state = &witness, .choose = choose_and_note_thread};
    OK(alp_policy_from_rule(&rule, &h.policy, &problem));
    const alp_policy *policy = h.policy;
    OK(alp_sweep(&RECIPE, 50, &policy, 1, 200, 8, &(alp_sweep_row){0}, &problem));
    REQUIRE(!witness.elsewhere);
}

RUN_TESTS(CASE(a_copy_of_wsept_has_its_cost_in_every_run),
          CASE(the_search_finds_that_a_copy_of_wsept_is_unbounded),
          CASE(a_failing_callback_ends_each_function_at_once),
          CASE(a_sweep_keeps_a_rule_that_is_not_thread_safe_on_the_calling_thread))

/* Policies made of callbacks, against the built-in ones that they imitate. */
#include "tests/support.h"

#include "model/workload.h"
#include "optimum/expected.h"
#include "policy/schedule.h"
#include "simulate/study.h"

#include <pthread.h>

/* `state` points at the pace. It also checks what it is shown. */
static int paced(void *state, double now, const alp_job *waiting, size_t count,
                 const alp_machine *machine, size_t *chosen, double *start) {
    *chosen = 0;
    for (size_t k = 0; k < count; k++) {
        if (waiting[k].release > now || (k && waiting[k].id <= waiting[k - 1].id))
            return 1;
        /* The margin makes ratios that are equal as decimals tie. */
        if (waiting[k].weight * waiting[*chosen].mean >
            (1 + 1e-12) * waiting[*chosen].weight * waiting[k].mean)
            *chosen = k;
    }
    double pace = *(const double *)state / (double)machine->machines;
    *start = fmax(now, pace * (machine->started + waiting[*chosen].mean));
    return machine->waiting != count || machine->running >= machine->machines;
}

static int fewest_jobs(void *state, const alp_job *job, const double *means,
                       const alp_machine *machines, size_t count, size_t *chosen) {
    (void)state, (void)job;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < count; i++)
        if (isfinite(means[i]) && machines[i].waiting + machines[i].running < fewest) {
            fewest = machines[i].waiting + machines[i].running;
            *chosen = i;
        }
    return 0;
}

static Policy policy_of(alp_rule rule) {
    alp_policy *made;
    rule.name = "mine";
    OK(alp_policy_from_rule(&rule, &made, &problem));
    Policy policy = *made;
    alp_policy_free(made);
    return policy;
}

static void check_alike(const Instance *instance, const Policy *mine, const Policy *ours) {
    enum { RUNS = 50 };
    static Tally tally;
    AUTO(plan_free) Plan plan = plan_of(instance);
    Policy both[] = {*mine, *ours};
    double costs[2 * RUNS];
    OK(simulate(&plan, both, 2, &(Settings){.runs = RUNS, .costs = costs}, &tally, &problem));
    for (size_t run = 0; run < RUNS; run++)
        NEAR(costs[run], costs[RUNS + run], 1e-12 * costs[run]);
    double exact[2];
    double scheduled[2];
    for (size_t p = 0; p < 2; p++) {
        AUTO(schedule_free) Schedule schedule = {0};
        OK(schedule_run(instance, &both[p], 3, false, &schedule, &problem));
        scheduled[p] = schedule.cost;
        OK(expected_cost(&plan, &both[p], FINE_NODES, &exact[p], &problem));
    }
    NEAR(scheduled[0], scheduled[1], 1e-12 * scheduled[1]);
    NEAR(exact[0], exact[1], 1e-12 * exact[1]);
}

TEST(a_callback_can_be_paced_wsept_or_the_shared_queue) {
    double half = 0.5;
    double none = 0;
    Policy own_queues = policy_of((alp_rule){.state = &half, .choose = paced, .thread_safe = 1});
    Policy shared = policy_of((alp_rule){.state = &none, .choose = paced, .shared = 1});
    for (uint64_t seed = 0; seed < 60; seed++) {
        Ties ties = {7, 1 + seed % 3, 10 * (seed % 5), false, true, "e-1", seed};
        AUTO(instance_free) Instance unrelated = tied_instance(ties);
        check_alike(&unrelated, &own_queues, plain_policy(POLICY_PACED));
        ties.identical = true;
        AUTO(instance_free) Instance identical = tied_instance(ties);
        check_alike(&identical, &shared, plain_policy(POLICY_WSEPT_SHARED));
    }
}

/* If a takes 1, b finds the first machine free and ends at 3. If a takes 3, b goes to the second,
 * where it takes 4 or 8. So the expected cost is 2 + (3 + 8) / 2. */
TEST(an_assignment_can_follow_the_real_machines) {
    AUTO(instance_free)
    Instance instance =
        instance_of_text("job,release,machine,values\na,0,x,1 3\nb,2,x,1\nb,2,y,4 8\n");
    AUTO(plan_free) Plan plan = plan_of(&instance);
    Policy policy = policy_of((alp_rule){.assign = fewest_jobs});
    double exact;
    OK(expected_cost(&plan, &policy, FINE_NODES, &exact, &problem));
    NEAR(exact, 7.5, 0);
    static Tally tally;
    OK(simulate(&plan, &policy, 1, &(Settings){.runs = 20000}, &tally, &problem));
    Estimate flow = tally_flow(&tally, 0);
    NEAR(plan.release_cost + flow.mean, 7.5, 5 * flow.standard_error);
}

/* Each is a wrong answer. */
typedef struct {
    size_t chosen;
    double delay;
    int failure;
    bool assigns;
    const char *message;
} Fault;

static int choose_badly(void *state, double now, const alp_job *waiting, size_t count,
                        const alp_machine *machine, size_t *chosen, double *start) {
    (void)waiting, (void)count, (void)machine;
    const Fault *fault = state;
    *chosen = fault->chosen;
    *start = now + fault->delay;
    return fault->failure;
}

static int assign_badly(void *state, const alp_job *job, const double *means,
                        const alp_machine *machines, size_t count, size_t *chosen) {
    (void)job, (void)means, (void)machines, (void)count;
    const Fault *fault = state;
    *chosen = fault->chosen;
    return fault->failure;
}

TEST(a_wrong_answer_ends_the_call_and_is_named) {
    Fault faults[] = {{0, 0, 7, false, "choose reported the failure 7"},
                      {2, 0, 0, false, "no waiting job"},
                      {0, -0.5, 0, false, "in the past"},
                      {0, NAN, 0, false, "not a number"},
                      {0, HUGE_VAL, 0, false, "waits for ever"},
                      {0, 0, 3, true, "assign reported the failure 3"},
                      {2, 0, 0, true, "named no machine"},
                      {1, 0, 0, true, "cannot run the job"}};
    AUTO(instance_free) Instance instance = instance_of_text("r,p1,p2\n1,2,\n1,3,4\n");
    AUTO(plan_free) Plan plan = plan_of(&instance);
    static Tally tally;
    for (Fault *fault = faults; fault < faults + COUNT_OF(faults); fault++) {
        Policy policy =
            policy_of(fault->assigns ? (alp_rule){.state = fault, .assign = assign_badly}
                                     : (alp_rule){.state = fault, .choose = choose_badly});
        AUTO(schedule_free) Schedule schedule = {0};
        double cost;
        REFUSED(schedule_run(&instance, &policy, 1, false, &schedule, &problem), ALP_RULE_FAILED,
                fault->message);
        REFUSED(simulate(&plan, &policy, 1, &(Settings){.runs = 9}, &tally, &problem),
                ALP_RULE_FAILED, fault->message);
        REFUSED(expected_cost(&plan, &policy, FINE_NODES, &cost, &problem), ALP_RULE_FAILED,
                "'mine'");
    }
}

TEST(a_rule_needs_a_name) {
    Policy policy;
    REFUSED(policy_of_rule(&(alp_rule){0}, &policy, &problem), ALP_INVALID, "needs a name");
    OK(policy_of_rule(&(alp_rule){.name = "paced"}, &policy, &problem));
    REQUIRE(!policy_has_theorem(policy.id)); /* a name brings no guarantee */
    REFUSED(policy_of_rule(&(alp_rule){.name = "a\nb"}, &policy, &problem), ALP_INVALID, "control");
    alp_rule both = {.name = "both", .assign = fewest_jobs, .shared = 1};
    REFUSED(policy_of_rule(&both, &policy, &problem), ALP_INVALID, "cannot assign");
}

static int only_on_this_thread(void *state, double now, const alp_job *waiting, size_t count,
                               const alp_machine *machine, size_t *chosen, double *start) {
    (void)now, (void)waiting, (void)count, (void)machine, (void)start;
    *chosen = 0;
    return !pthread_equal(*(pthread_t *)state, pthread_self());
}

TEST(a_rule_stays_on_the_calling_thread) {
    pthread_t caller = pthread_self();
    Policy policy = policy_of((alp_rule){.state = &caller, .choose = only_on_this_thread});
    AUTO(instance_free) Instance instance = random_instance(100, 2, 1, FAMILY_EXPONENTIAL, 1, 1);
    AUTO(plan_free) Plan plan = plan_of(&instance);
    static Tally tally;
    OK(simulate(&plan, &policy, 1, &(Settings){.runs = 20000, .threads = 4}, &tally, &problem));
    REQUIRE(tally.runs == 20000);
}

RUN_TESTS(CASE(a_callback_can_be_paced_wsept_or_the_shared_queue),
          CASE(an_assignment_can_follow_the_real_machines),
          CASE(a_wrong_answer_ends_the_call_and_is_named), CASE(a_rule_needs_a_name),
          CASE(a_rule_stays_on_the_calling_thread))

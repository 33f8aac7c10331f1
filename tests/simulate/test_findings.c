#include "tests/support.h"

#include "policy/schedule.h"
#include "simulate/comparison.h"
#include "simulate/finding.h"
#include "simulate/timeline.h"

static Study study;

static void compare(const Instance *instance, PolicyId name, Settings settings) {
    AUTO(assumption_free) Assumption own = {0};
    AUTO(policies_free) Policies policies = {.count = 1};
    OK(assume_instance(instance, &own, &problem));
    OK(policy_ready(name, &own, &policies.at[0], &problem));
    OK(compare_policies(instance, &own, &policies, &(Comparison){.settings = settings}, &study,
                        &problem));
}

static Verdict verdict_with(double a, double d) {
    study.policy[0].a = a;
    study.policy[0].d = d;
    return study_finding(&study, 0).verdict;
}

/* One job, released at 10, that dsos ends at 10 + phi. R is 10 and Phi is 1. */
TEST(a_verdict_weighs_each_constant_by_its_own_part) {
    const double phi = (1 + sqrt(5)) / 2;
    AUTO(instance_free) Instance instance = instance_of_text("release,mean\n10,1\n");
    compare(&instance, POLICY_DSOS, (Settings){.runs = 2});
    NEAR(study.policy[0].a, 1 + phi, 1e-12);
    NEAR(study.policy[0].d, sqrt(5), 1e-12);
    NEAR(study_finding(&study, 0).tested, (10 * (1 + phi) + sqrt(5)) / 11, 1e-12);
    REQUIRE(verdict_with(1, phi) == VERDICT_HOLDS);
    REQUIRE(verdict_with(1, phi - 1e-9) == VERDICT_VIOLATED);
    REQUIRE(verdict_with(1.01, phi - 0.1) == VERDICT_HOLDS);
    REQUIRE(verdict_with(1.01 - 1e-9, phi - 0.1) == VERDICT_VIOLATED);
    REQUIRE(verdict_with(HUGE_VAL, HUGE_VAL) == VERDICT_NONE);

    study.claim = (10 + phi) / 11;
    REQUIRE(verdict_with(1, 1) == VERDICT_HOLDS);
    study.claim -= 1e-9;
    REQUIRE(verdict_with(9, 9) == VERDICT_VIOLATED);
}

/* One exponential job alone costs paced 1 + 1/2, which is d Phi and half its guarantee of 3. */
TEST(a_sampled_verdict_notices_a_small_excess) {
    AUTO(instance_free) Instance instance = instance_of_text("mean,dist\n1,exponential\n");
    compare(&instance, POLICY_PACED, (Settings){.runs = 1000000});
    NEAR(study.policy[0].guarantee, 3, 0);
    NEAR(study_finding(&study, 0).tested, 1.5, 0);
    REQUIRE(study_finding(&study, 0).verdict == VERDICT_HOLDS);
    REQUIRE(verdict_with(3, 1.485) == VERDICT_VIOLATED);
}

/* One job with the mean 1. An interval may miss that in 5% of seeds without a warning. */
TEST(intervals_cover_or_come_with_a_warning) {
    enum { SEEDS = 200, USUAL_MISSES = SEEDS / 20 };
    const struct {
        const char *text;
        int least_warnings, most_warnings;
    } cases[] = {{"mean,dist,cv2\n1,exponential,1\n", 0, 0},
                 {"mean,dist,cv2\n1,lognormal,72\n", SEEDS - 2, SEEDS},
                 {"mean,dist,cv2\n1,pareto,10\n", SEEDS - 2, SEEDS},
                 {"mean,dist,cv2\n1,two-point,300\n", SEEDS / 5, SEEDS}};
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        AUTO(instance_free) Instance instance = instance_of_text(cases[c].text);
        int warnings = 0;
        int silent_misses = 0;
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            compare(&instance, POLICY_FIFO, (Settings){.runs = 1000, .seed = seed});
            Finding finding = study_finding(&study, 0);
            warnings += !finding.reliable;
            silent_misses += finding.reliable && fabs(finding.cost - 1) > finding.flow.half_width;
        }
        BETWEEN(warnings, cases[c].least_warnings, cases[c].most_warnings);
        AT_MOST(silent_misses, 2 * USUAL_MISSES);
    }
}

/* If the first job ends at once, wsept starts the long one just before the urgent one arrives. That
 * has the probability 1e-6, and adds 1000 to a cost that is otherwise near 2. */
TEST(a_rare_short_duration_is_foreseen) {
    AUTO(instance_free)
    Instance instance = instance_of_text("release,weight,mean,dist,cv2\n0,1,1,two-point,1e-6\n"
                                         "0,0,1e9,,\n0.5,1,0.001,,\n");
    compare(&instance, POLICY_WSEPT, (Settings){.runs = 100, .seed = 1});
    Finding finding = study_finding(&study, 0);
    REQUIRE(finding.widened);
    NEAR(finding.cost, 1002, finding.flow.half_width);
}

/* fifo keeps its order, so a timeline must give exactly what running again gives. */
TEST(a_timeline_prices_a_delay_as_a_replay_does) {
    AUTO(instance_free) Instance instance = random_instance(60, 2, 0.7, FAMILY_GAMMA, 2, 3);
    AUTO(policy_free) Policy fifo = policy_for(POLICY_FIFO, &instance);
    AUTO(schedule_free) Schedule pilot = {0};
    Slot slots[61];
    OK(schedule_run(&instance, &fifo, 1, false, &pilot, &problem));
    OK(timeline_make(&instance, &pilot, slots, &problem));
    for (size_t j = 0; j < instance.jobs.count; j++)
        instance.jobs.at[j].recorded = pilot.jobs[j].duration;
    for (size_t k = 0; k < instance.jobs.count; k++) {
        AUTO(schedule_free) Schedule replay = {0};
        double delay = pow(4, (double)(k % 5) - 1);
        Job *job = &instance.jobs.at[slots[k].job];
        job->recorded += delay;
        OK(schedule_run(&instance, &fifo, 1, true, &replay, &problem));
        job->recorded = pilot.jobs[slots[k].job].duration;
        NEAR(timeline_held_weight(slots, k) * delay + timeline_spillover(slots, k, delay),
             replay.flow - pilot.flow, 1e-9 * pilot.flow);
    }
}

RUN_TESTS(CASE(a_verdict_weighs_each_constant_by_its_own_part),
          CASE(a_sampled_verdict_notices_a_small_excess),
          CASE(intervals_cover_or_come_with_a_warning), CASE(a_rare_short_duration_is_foreseen),
          CASE(a_timeline_prices_a_delay_as_a_replay_does))

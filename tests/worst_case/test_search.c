#include "tests/support.h"

#include "worst_case/probe.h"
#include "worst_case/search.h"
#include "worst_case/ties.h"

static Findings hunt_for(PolicyId name, double cv2, Hunt hunt) {
    AUTO(policy_free) Policy policy = {0};
    Assumption assumption;
    Findings findings = {0};
    OK(assume_class(ASSUME_CV2, cv2, &assumption, &problem));
    OK(policy_ready(name, &assumption, &policy, &problem));
    hunt.policy = &policy;
    hunt.assumption = &assumption;
    hunt.seed = 1;
    OK(worst_case_search(&hunt, &findings, &problem));
    REQUIRE(!findings.violated);
    return findings;
}

TEST(the_search_finds_the_guarantee_and_the_bound_from_random_instances) {
    const PolicyId names[] = {POLICY_RSOS_TUNED, POLICY_SOS_TUNED, POLICY_PACED_TUNED,
                              POLICY_RSOS_UNRELATED};
    for (size_t k = 0; k < 2 * COUNT_OF(names); k++) {
        AUTO(findings_free)
        Findings found =
            hunt_for(names[k / 2], k % 2 ? 1 : 0, (Hunt){.machines = 1, .budget = 12000});
        BETWEEN(found.worst.measurement.ratio.value / found.ceilings.stated, 0.99, 1.00001);
        BETWEEN(found.tightness.value, 0.99, 1.00001);
    }
}

TEST(the_bound_can_be_the_objective) {
    AUTO(findings_free)
    Findings found = hunt_for(POLICY_PACED, 1,
                              (Hunt){.objective = OBJECTIVE_BOUND, .machines = 2, .budget = 8000});
    const Measurement *measurement = &found.worst.measurement;
    BETWEEN(measurement->tightness.value, 0.9999, 1 + 1e-12);
    BETWEEN(measurement->ratio.value, 1, found.ceilings.stated);
}

TEST(ladders_beat_one_machine) {
    Hunt hunt = {.machines = 16, .constructed = true, .budget = 12000};
    AUTO(findings_free) Findings at_zero = hunt_for(POLICY_SOS_TUNED, 0, hunt);
    BETWEEN(at_zero.worst.measurement.ratio.value, 4, at_zero.ceilings.best);
}

/* One machine allows 5 at most, and a ladder without releases gives less than 4. */
TEST(a_ladder_with_releases_beats_both) {
    AUTO(policy_free) Policy policy = policy_for_class(POLICY_PACED_TUNED, ASSUME_CV2, 1);
    AUTO(instance_free) Instance ladder = {0};
    LadderRecipe recipe = {256, 12, true, 1, GREEDY_BEHAVIOUR, 6000, 1, NULL};
    OK(probe_behaviour(&policy, 1, &recipe.behaviour, &problem));
    Target target = {.policy = &policy, .constants = {5, 1.25}};
    Measurement measurement;
    OK(ladder_instance(&recipe, &ladder, &problem));
    OK(measure(&ladder, &target, MEASURE_WELL, 1, &measurement, &problem));
    BETWEEN(measurement.ratio.value, 5.01, 7.5);
}

TEST(a_policy_for_identical_machines_gets_them) {
    AUTO(findings_free)
    Findings found =
        hunt_for(POLICY_SCHULZ_DSOS, 0, (Hunt){.machines = 2, .constructed = true, .budget = 4000});
    REQUIRE(found.worst.instance.identical);
    BETWEEN(found.worst.measurement.ratio.value, 1.5, found.ceilings.stated);
}

/* This policy claims a constant d that is 1% too small. */
TEST(a_broken_bound_is_found_and_its_instance_kept) {
    AUTO(policy_free) Policy policy = policy_for_class(POLICY_RSOS_UNRELATED, ASSUME_CV2, 0);
    AUTO(findings_free) Findings found = {0};
    Assumption assumption;
    OK(assume_class(ASSUME_CV2, 0, &assumption, &problem));
    OK(policy_prepare(&policy, &problem));
    policy.best.d *= 0.99;
    Hunt hunt = {.policy = &policy,
                 .assumption = &assumption,
                 .machines = 1,
                 .constructed = true,
                 .budget = 400};
    OK(worst_case_search(&hunt, &found, &problem));
    REQUIRE(found.violated);
    BETWEEN(found.worst.measurement.tightness.value, 1.005, 1.0102);
}

TEST(policies_that_never_idle_are_found_to_be_unbounded) {
    const struct {
        PolicyId name;
        size_t machines, found_on;
    } cases[] = {{POLICY_WSEPT, 1, 1},
                 {POLICY_FIFO, 2, 2},
                 {POLICY_WSEPT, 16, 1},
                 {POLICY_PACED, 1, 0},
                 {POLICY_GUPTA, 2, 0}};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        Hunt hunt = {.machines = cases[k].machines, .constructed = true, .budget = 8000};
        AUTO(findings_free) Findings found = hunt_for(cases[k].name, 0, hunt);
        assert_int_equal(found.unbounded.machines, cases[k].found_on);
        REQUIRE(!cases[k].found_on || found.unbounded.ratio > 1e9);
    }
}

static bool count_down(void *context, const char *task, double fraction) {
    (void)task;
    AT_MOST(fraction, 1);
    int *left = context;
    REQUIRE(*left > 0);
    return --*left > 0;
}

/* With this budget the search would run for hours, in a climb or in a ladder. */
TEST(the_search_reports_often_and_stops_at_once) {
    Assumption assumption;
    OK(assume_class(ASSUME_CV2, 0, &assumption, &problem));
    for (size_t machines = 1; machines <= 16; machines += 15) {
        AUTO(findings_free) Findings found = {0};
        int left = 100;
        Progress progress = {count_down, &left};
        Hunt hunt = hunt_defaults(plain_policy(POLICY_PACED), &assumption);
        hunt.machines = machines;
        hunt.budget = MAX_HUNT_BUDGET;
        hunt.progress = &progress;
        REFUSED(worst_case_search(&hunt, &found, &problem), ALP_STOPPED, "stopped");
    }
}

TEST(settings_out_of_range_are_refused) {
    Assumption assumption;
    AUTO(findings_free) Findings found = {0};
    OK(assume_class(ASSUME_CV2, 0, &assumption, &problem));
    Hunt usual = hunt_defaults(plain_policy(POLICY_PACED), &assumption);
    Hunt hunts[] = {usual, usual, usual};
    hunts[0].machines = 0;
    hunts[1].jobs = 9;
    hunts[2].budget = 0;
    REFUSED(worst_case_search(&hunts[0], &found, &problem), ALP_INVALID, "1 to 512 machines");
    REFUSED(worst_case_search(&hunts[1], &found, &problem), ALP_INVALID, "2 to 8 jobs");
    REFUSED(worst_case_search(&hunts[2], &found, &problem), ALP_INVALID, "budget");
}

static bool has_ties(const char *text) {
    AUTO(instance_free) Instance instance = instance_of_text(text);
    Target target = {.policy = plain_policy(POLICY_PACED), .objective = OBJECTIVE_BOUND};
    bool tied;
    OK(instance_has_ties(&instance, &target, &tied, &problem));
    return tied;
}

TEST(each_kind_of_tie_is_seen) {
    REQUIRE(has_ties("weight,mean\n1,2\n2.0000000001,4\n"));
    REQUIRE(!has_ties("weight,mean\n1,2\n2.000000001,4\n"));
    REQUIRE(has_ties("weight,p1,p2\n1,2,5\n1,3,5.0000000001\n3,1,1000\n"));
    REQUIRE(!has_ties("weight,p1,p2\n1,2,7\n1,3,5.00000001\n3,1,1000\n"));
    REQUIRE(has_ties("release,weight,mean\n0,1,1\n0.50000000001,9,1\n"));
    REQUIRE(!has_ties("release,weight,mean\n0,1,1\n0.500000001,9,1\n"));
}

RUN_TESTS(CASE(the_search_finds_the_guarantee_and_the_bound_from_random_instances),
          CASE(the_bound_can_be_the_objective), CASE(ladders_beat_one_machine),
          CASE(a_ladder_with_releases_beats_both), CASE(a_policy_for_identical_machines_gets_them),
          CASE(a_broken_bound_is_found_and_its_instance_kept), CASE(each_kind_of_tie_is_seen),
          CASE(policies_that_never_idle_are_found_to_be_unbounded),
          CASE(the_search_reports_often_and_stops_at_once), CASE(settings_out_of_range_are_refused))

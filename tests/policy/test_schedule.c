#include "tests/support.h"

#include "policy/schedule.h"

static Schedule scheduled(const Instance *instance, PolicyId name) {
    AUTO(policy_free) Policy policy = policy_for(name, instance);
    Schedule schedule = {0};
    OK(schedule_run(instance, &policy, 1, false, &schedule, &problem));
    return schedule;
}

static void check_machines(const char *path, const char *machines, double surrogate) {
    AUTO(instance_free) Instance instance = instance_of_file(path);
    AUTO(schedule_free) Schedule schedule = scheduled(&instance, POLICY_DSOS);
    for (size_t j = 0; machines[j]; j++)
        assert_int_equal(instance_machine_name(&instance, schedule.jobs[j].machine)[0],
                         machines[j]);
    NEAR(schedule.surrogate, surrogate, 1e-13);
}

TEST(greedy_assigns_as_the_reference_does) {
    check_machines("tests/data/small.csv", "lrlrr", 361.0 / 6);
    check_machines("tests/data/simultaneous.csv", "xyxy", 12);
}

TEST(published_costs_and_surrogates) {
    Reference table = reference_table(outside("single/published.csv").text);
    for (size_t r = 0; r < table.rows; r++) {
        AUTO(instance_free)
        Instance instance =
            instance_of_file(outside(word("single/%s", table.name[r].text).text).text);
        AUTO(schedule_free) Schedule schedule = scheduled(&instance, POLICY_DSOS);
        NEAR(schedule.cost / table.at[r][1], 1, 1e-12);
        NEAR(schedule.surrogate / table.at[r][2], 1, 1e-12);
    }
    const char *names[] = {"4_40_1", "4_40_2", "8_80_1", "12_100_1"};
    const double surrogates[] = {35929, 25466, 49219, 41046};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        AUTO(instance_free)
        Instance instance = instance_of_file(outside(word("unrelated/%s.csv", names[i]).text).text);
        AUTO(plan_free) Plan plan = plan_of(&instance);
        NEAR(plan_surrogate(&plan) / surrogates[i], 1, 1e-12);
    }
}

TEST(short_jobs_keep_their_length_at_unix_times) {
    AUTO(instance_free) Instance whole = instance_of_file("tests/data/epoch.csv");
    AUTO(instance_free)
    Instance close = instance_of_text("r,p\n1356996147.001,0.002\n1356996147.002,0.001\n");
    AUTO(schedule_free) Schedule first = scheduled(&whole, POLICY_DSOS);
    AUTO(schedule_free) Schedule second = scheduled(&close, POLICY_FIFO);
    NEAR(first.flow / 0.00485410196625, 1, 1e-9);
    NEAR(second.flow, 0.004, 1e-15);
}

TEST(times_that_are_equal_as_decimals_are_equal) {
    AUTO(instance_free) Instance instance = instance_of_file("tests/data/decimal-tie.csv");
    AUTO(schedule_free) Schedule schedule = scheduled(&instance, POLICY_WSEPT);
    REQUIRE(schedule.jobs[2].start < schedule.jobs[1].start);
}

/* Small whole numbers are full of ties, in times, ratios and costs. Other units must keep them. */
TEST(the_unit_of_time_or_weight_does_not_matter) {
    const char *units[][2] = {{"", ""},          {"e-1", ""},       {"e-2", "e-1"},
                              {"e100", "e-100"}, {"e-100", "e100"}, {"e100", "e100"}};
    for (uint64_t seed = 0; seed < 300; seed++) {
        double first = 0;
        for (size_t u = 0; u < COUNT_OF(units); u++) {
            Random random = random_stream(seed, STREAM_GENERATE, 0);
            char text[2048] = "r,w,p1,p2\n";
            for (int cell = 0; cell < 4 * 16; cell++)
                format_into(text + strlen(text), 64, "%zu%s%c",
                            cell % 4 ? 1 + random_below(&random, 6) : random_below(&random, 20),
                            units[u][cell % 4 == 1], cell % 4 == 3 ? '\n' : ',');
            AUTO(instance_free) Instance instance = instance_of_text(text);
            AUTO(schedule_free) Schedule schedule = {0};
            Policy policy = *plain_policy(seed % 3 ? POLICY_WSEPT : POLICY_PACED);
            if (seed % 3 == 1)
                OK(policy_of_alpha(0.5, &policy, &problem));
            OK(schedule_run(&instance, &policy, 1, false, &schedule, &problem));
            double cost = schedule.cost / strtod(word("1%s", units[u][0]).text, NULL) /
                          strtod(word("1%s", units[u][1]).text, NULL);
            if (u == 0)
                first = cost;
            NEAR(cost / first, 1, 1e-12);
        }
    }
}

TEST(the_backlog_agrees_with_a_plain_list) {
    enum { JOBS = 6000 };
    static Unfinished list[JOBS];
    AUTO(pool_free) Pool pool = {0};
    NodeStore store = {.pool = &pool};
    Backlog backlog = {.store = &store};
    Random random = random_stream(1, STREAM_GENERATE, 0);
    size_t count = 0;
    for (uint64_t id = 0; id < JOBS || count; id++) {
        Unfinished job = {priority_of((double)random_below(&random, 300), 1, id),
                          (double)(1 + random_below(&random, 9))};
        Probe probe = {.node = backlog.root, .ratio = job.priority.ratio};
        double ahead = 0;
        double behind = 0;
        size_t place = 0;
        for (; place < count && list[place].priority.ratio >= job.priority.ratio; place++)
            ahead += list[place].work;
        for (size_t k = place; k < count; k++)
            behind += list[k].work * list[k].priority.ratio;
        while (probe.node) {
            backlog_descend(&probe);
            REQUIRE(ahead <= probe.work_ahead + probe.work_open);
        }
        REQUIRE(probe.work_ahead == ahead && probe.weight_behind == behind &&
                backlog_work_before(&backlog, job.priority) == ahead);
        if (id < JOBS && (!count || random_below(&random, 5))) {
            memmove(list + place + 1, list + place, (count++ - place) * sizeof job);
            list[place] = job;
            OK(backlog_add(&backlog, job, &problem));
        } else {
            size_t gone = id % 2 ? 0 : random_below(&random, count);
            Unfinished taken =
                gone ? backlog_take_from(&backlog, list[gone].priority) : backlog_take(&backlog);
            assert_int_equal(taken.priority.id, list[gone].priority.id);
            count--;
            memmove(list + gone, list + gone + 1, (count - gone) * sizeof job);
        }
    }
    REQUIRE(!backlog.root);
}

TEST(giving_up_on_beaten_machines_changes_no_choice) {
    const double loads[] = {1.5, HUGE_VAL};
    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        AUTO(instance_free)
        Instance instance = random_instance(20000, 11, loads[i], FAMILY_FIXED, 0, 1);
        AUTO(plan_free) Plan plan = plan_of(&instance);
        AUTO(greedy_free) Greedy greedy = {0};
        OK(greedy_init(&greedy, plan.machines, (PieceSink){0}, &problem));
        greedy.every_cost = true;
        for (size_t id = 0; id < instance.jobs.count; id++) {
            const Job *job = plan_job(&plan, id);
            Choice choice;
            OK(greedy_assign(&greedy, instant_at(job->release), job->weight,
                             greedy_offer(&greedy, &instance, instance.arrival[id]), &choice,
                             &problem));
            REQUIRE(choice.option.machine == plan.choice[id].option.machine &&
                    choice.cost == plan.choice[id].cost);
        }
    }
}

/* The two jobs end 9e-59 and 18e-59 after their release, which no time near 3e-8 can show. */
TEST(a_duration_too_short_for_its_time_still_has_a_flow_time) {
    AUTO(instance_free)
    Instance instance = instance_of_text("release,mean\n3e-8,9e-59\n3e-8,9e-59\n");
    const PolicyId policies[] = {POLICY_WSEPT, POLICY_FIFO, POLICY_PACED_SHARED};
    for (size_t p = 0; p < COUNT_OF(policies); p++) {
        AUTO(policy_free) Policy policy = policy_for(policies[p], &instance);
        AUTO(schedule_free) Schedule schedule = {0};
        OK(schedule_run(&instance, &policy, 1, false, &schedule, &problem));
        NEAR(schedule.flow / 27e-59, 1, 1e-15);
    }
    AUTO(schedule_free) Schedule delayed = {0};
    OK(schedule_run(&instance, plain_policy(POLICY_DSOS), 1, false, &delayed, &problem));
    NEAR(delayed.flow / 9e-59, 2 + sqrt(5), 1e-14); /* alpha + 1, and alpha + 2 */
}

RUN_TESTS(CASE(a_duration_too_short_for_its_time_still_has_a_flow_time),
          CASE(giving_up_on_beaten_machines_changes_no_choice),
          CASE(greedy_assigns_as_the_reference_does), CASE(published_costs_and_surrogates),
          CASE(short_jobs_keep_their_length_at_unix_times),
          CASE(times_that_are_equal_as_decimals_are_equal),
          CASE(the_unit_of_time_or_weight_does_not_matter),
          CASE(the_backlog_agrees_with_a_plain_list))

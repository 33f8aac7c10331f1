#include "tests/support.h"

#include "model/workload.h"
#include "policy/schedule.h"

static double recorded_total(const Instance *instance) {
    double total = 0;
    for (size_t j = 0; j < instance->jobs.count; j++)
        total += instance->jobs.at[j].recorded;
    return total;
}

TEST(a_log_with_every_oddity) {
    AUTO(instance_free) Instance instance = instance_of_file("tests/data/mixed.swf");
    AUTO(schedule_free) Schedule schedule = {0};
    assert_int_equal(instance.jobs.count, 4);
    for (size_t j = 0; j < 4; j++)
        assert_int_equal(instance_job_name(&instance, j)[0], "1356"[j]);
    NEAR(recorded_total(&instance), 25.5, 0);
    REQUIRE(instance.skipped[SKIP_ZERO_RUN_TIME] == 1 &&
            instance.skipped[SKIP_UNKNOWN_RUN_TIME] == 1);
    OK(schedule_run(&instance, plain_policy(POLICY_FIFO), 1, true, &schedule, &problem));
    REQUIRE(schedule.jobs[1].start == 1000 && schedule.jobs[1].completion == 1007.5);
}

TEST(similar_jobs_share_one_distribution) {
    char text[2048] = "";
    const int rows[][3] = {{1, 10, 1}, {1, 10, 2}, {1, 10, 3}, {1, 10, 4},
                           {1, 10, 5}, {1, 99, 9}, {2, 10, 32}};
    for (int j = 0; j < 7; j++)
        format_into(text + strlen(text), 128,
                    "%d %d 0 %d 1 -1 -1 1 %d -1 1 %d 1 -1 1 1 -1 -1 some text\n", j, 1400000000 + j,
                    rows[j][2], rows[j][1], rows[j][0]);
    format_into(text + strlen(text), 128, "%s",
                "8 1400000009 0 3 1 -1 -1 1 1 -1 2 3 1 -1 1 1 -1 -1\n8 -1 0 5 1 -1 -1 1 1 -1 3 3 1 "
                "-1 1 1 -1 -1\n");
    AUTO(instance_free) Instance instance = instance_of_text(text);
    const Option *options = instance.options.at;
    REQUIRE(instance.shapes.count == 3 && options[0].shape == options[4].shape);
    REQUIRE(options[0].mean == 3 && options[5].mean == 4 && options[6].mean == 8);
    REQUIRE(instance.jobs.at[7].recorded == 8 && instance.jobs.at[7].release == 9);
    OK(workload_copy_machine(&instance, 2, &problem));
    OK(workload_set_load(&instance, 0.5, &problem));
    NEAR(instance.jobs.at[7].release, 5 * 3 + 4 + 2 * 8, 1e-12);
}

TEST(the_published_traces) {
    const struct {
        const char *name;
        size_t lines, used;
        double total;
    } traces[] = {{"traces/NASA-iPSC-1993-3.1-cln.swf.gz", 18239, 18066, 13950781},
                  {"traces/KTH-SP2.swf", 28489, 28481, 252883787},
                  {"traces/HPC2N-head.swf", 3170, 3145, 31853357}};
    for (size_t t = 0; t < COUNT_OF(traces); t++) {
        AUTO(instance_free) Instance instance = instance_of_file(outside(traces[t].name).text);
        assert_int_equal(instance.jobs.count, traces[t].used);
        assert_int_equal(instance.jobs.count + workload_skipped(&instance), traces[t].lines);
        NEAR(recorded_total(&instance), traces[t].total, 0);
    }
}

RUN_TESTS(CASE(a_log_with_every_oddity), CASE(similar_jobs_share_one_distribution),
          CASE(the_published_traces))

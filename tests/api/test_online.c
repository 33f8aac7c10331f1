/* The public dispatcher, driven as a user's event loop would drive it. */
#include "tests/support.h"

#include "model/workload.h"
#include "policy/rules/job_list.h"
#include "policy/schedule.h"

enum { JOBS = 60, MACHINES = 3 };

typedef struct {
    double release[JOBS], weight[JOBS], means[JOBS][MACHINES], duration[JOBS];
} World;

typedef struct {
    size_t machine[JOBS], ran_on[JOBS];
    double start[JOBS];
} Decisions;

static Decisions drive(const Policy *policy, const World *world) {
    alp_dispatcher *dispatcher;
    Decisions made;
    double ends[MACHINES] = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    OK(alp_dispatcher_new(policy, MACHINES, 1, &dispatcher, &problem));
    for (size_t submitted = 0, finished = 0; finished < JOBS;) {
        double time = submitted < JOBS ? world->release[submitted] : HUGE_VAL;
        size_t machine = MACHINES;
        uint64_t jobs[MACHINES];
        uint64_t number;
        for (size_t i = 0; i < MACHINES; i++) {
            double next = ends[i];
            alp_dispatcher_next(dispatcher, i, &jobs[i], &next);
            if (next < time)
                machine = i;
            time = fmin(time, next);
        }
        if (machine == MACHINES) {
            OK(alp_dispatcher_submit(dispatcher, time, world->weight[submitted],
                                     world->means[submitted], &number, &made.machine[submitted],
                                     &problem));
            assert_int_equal(number, submitted++);
        } else if (isinf(ends[machine])) {
            OK(alp_dispatcher_start(dispatcher, machine, time, &problem));
            REQUIRE(made.machine[jobs[machine]] == machine ||
                    made.machine[jobs[machine]] == ALP_ANY_MACHINE);
            made.ran_on[jobs[machine]] = machine;
            made.start[jobs[machine]] = time;
            ends[machine] = time + world->duration[jobs[machine]];
        } else {
            OK(alp_dispatcher_complete(dispatcher, machine, time, &problem));
            ends[machine] = HUGE_VAL;
            finished++;
        }
    }
    alp_dispatcher_free(dispatcher);
    return made;
}

static World world_of(const Instance *instance, const Schedule *schedule) {
    World world;
    for (size_t j = 0; j < JOBS; j++) {
        world.release[j] = instance->jobs.at[j].release;
        world.weight[j] = instance->jobs.at[j].weight;
        world.duration[j] = schedule->jobs[j].duration;
        for (size_t i = 0; i < MACHINES; i++)
            world.means[j][i] = instance_option(instance, j, i).mean;
    }
    return world;
}

TEST(it_agrees_with_schedule_and_never_looks_ahead) {
    for (uint64_t seed = 0; seed < 6 * (uint64_t)POLICY_COUNT; seed++) {
        PolicyId id = seed % POLICY_COUNT;
        if (id == POLICY_CUSTOM || policy_row(id)->assignment->plan_offline)
            continue;
        bool identical = policy_row(id)->assignment->needs_identical;
        double load = seed / POLICY_COUNT % 2 ? 0.7 : 2;
        AUTO(instance_free)
        Instance instance =
            identical ? random_instance(JOBS, 1, load * MACHINES, FAMILY_EXPONENTIAL, 1, seed)
                      : random_instance(JOBS, MACHINES, load, FAMILY_EXPONENTIAL, 1, seed);
        if (identical)
            OK(workload_copy_machine(&instance, MACHINES, &problem));
        AUTO(policy_free) Policy policy = policy_for(id, &instance);
        AUTO(schedule_free) Schedule schedule = {0};
        OK(schedule_run(&instance, &policy, 1, false, &schedule, &problem));
        World world = world_of(&instance, &schedule);
        Decisions made = drive(&policy, &world);
        for (size_t j = 0; j < JOBS; j++) {
            assert_int_equal(made.ran_on[j], schedule.jobs[j].machine);
            NEAR(made.start[j], schedule.jobs[j].start, 1e-11);
        }
        /* Change everything that is unknown at some moment. */
        double now = world.release[10 + seed % 40];
        for (size_t j = 0; j < JOBS; j++) {
            if (made.start[j] + world.duration[j] > now)
                world.duration[j] += 7;
            if (world.release[j] > now) {
                world.weight[j] = (double)(1 + j % 7);
                for (size_t i = 0; i < MACHINES; i++)
                    world.means[j][i] =
                        identical || i == j % MACHINES ? world.weight[j] : world.means[j][i];
            }
        }
        Decisions other = drive(&policy, &world);
        size_t changed = 0;
        for (size_t j = 0; j < JOBS; j++) {
            if (world.release[j] <= now)
                assert_int_equal(other.machine[j], made.machine[j]);
            if (fmin(made.start[j], other.start[j]) <= now)
                NEAR(other.start[j], made.start[j], 0);
            changed += other.start[j] != made.start[j];
        }
        REQUIRE(changed > 0);
    }
}

TEST(memory_follows_the_jobs_in_the_system) {
    alp_policy *policy;
    alp_dispatcher *dispatcher;
    uint64_t job;
    size_t machine;
    double time;
    OK(alp_policy_named("rsos", &policy, &problem));
    OK(alp_dispatcher_new(policy, 1, 1, &dispatcher, &problem));
    for (int round = 0; round < 30000; round++) {
        for (int k = 0; k < 3; k++)
            OK(alp_dispatcher_submit(dispatcher, 10.0 * round + 0.9 * k, 1 + k, (double[]){1}, &job,
                                     &machine, &problem));
        while (alp_dispatcher_next(dispatcher, 0, &job, &time)) {
            OK(alp_dispatcher_start(dispatcher, 0, time, &problem));
            OK(alp_dispatcher_complete(dispatcher, 0, time + 1, &problem));
        }
    }
    const Greedy *greedy = dispatcher->assigner.state;
    const JobList *list = dispatcher->stations.at->state; /* the rule's state begins with it */
    BETWEEN((double)(list->jobs.capacity + greedy->nodes.block_size), 1, 32);
    alp_dispatcher_free(dispatcher);
    alp_policy_free(policy);
}

TEST(misuse_is_refused_and_changes_nothing) {
    alp_policy *policy;
    alp_dispatcher *d;
    uint64_t job;
    size_t machine;
    double time;
    REFUSED(alp_policy_named("dsoss", &policy, &problem), ALP_INVALID, "did you mean 'dsos'");
    REFUSED(alp_policy_named("rsos-tuned", &policy, &problem), ALP_INVALID, "needs a kernel");
    OK(alp_policy_from_alpha(0.5, &policy, &problem));
    REFUSED(alp_dispatcher_new(policy, 0, 1, &d, &problem), ALP_INVALID, "machines");
    OK(alp_dispatcher_new(policy, 2, 1, &d, &problem));
    OK(alp_dispatcher_submit(d, 5, 1, (double[]){HUGE_VAL, 2}, &job, &machine, &problem));
    REFUSED(alp_dispatcher_submit(d, 4, 1, (double[]){1, 1}, &job, &machine, &problem), ALP_INVALID,
            "before the previous");
    REFUSED(alp_dispatcher_submit(d, 5, 1, (double[]){1, NAN}, &job, &machine, &problem),
            ALP_INVALID, "not a number");
    REFUSED(
        alp_dispatcher_submit(d, 5, 1, (double[]){HUGE_VAL, HUGE_VAL}, &job, &machine, &problem),
        ALP_INVALID, "no machine");
    REFUSED(alp_dispatcher_start(d, 1, 5.5, &problem), ALP_INVALID, "due at 6");
    REFUSED(alp_dispatcher_start(d, 7, 6, &problem), ALP_INVALID, "no job");
    REFUSED(alp_dispatcher_complete(d, 1, 9, &problem), ALP_INVALID, "no running job");
    REQUIRE(alp_dispatcher_next(d, 1, &job, &time) && job == 0 && time == 6);
    OK(alp_dispatcher_start(d, 1, 6.5, NULL));
    REFUSED(alp_dispatcher_complete(d, 1, 6, &problem), ALP_INVALID, "cannot end");
    REFUSED(alp_dispatcher_submit(d, 6, 1, (double[]){1, 1}, &job, &machine, &problem), ALP_INVALID,
            "already reported");
    alp_dispatcher_free(d);
    alp_policy_free(policy);
}

TEST(identical_machines_need_equal_means) {
    alp_dispatcher *dispatcher;
    uint64_t job;
    size_t machine;
    OK(alp_dispatcher_new(plain_policy(POLICY_WSEPT_SHARED), 2, 1, &dispatcher, &problem));
    REFUSED(alp_dispatcher_submit(dispatcher, 0, 1, (double[]){1, 2}, &job, &machine, &problem),
            ALP_INVALID, "needs identical machines");
    OK(alp_dispatcher_submit(dispatcher, 0, 1, (double[]){2, 2}, &job, &machine, &problem));
    REQUIRE(job == 0 && machine == ALP_ANY_MACHINE);
    alp_dispatcher_free(dispatcher);
}

RUN_TESTS(CASE(memory_follows_the_jobs_in_the_system),
          CASE(it_agrees_with_schedule_and_never_looks_ahead),
          CASE(identical_machines_need_equal_means), CASE(misuse_is_refused_and_changes_nothing))

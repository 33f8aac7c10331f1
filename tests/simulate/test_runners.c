/* Each lane of the engine against the player, which gets the same durations. */
#include "tests/support.h"

#include "model/workload.h"
#include "policy/assignment.h"
#include "policy/player.h"
#include "simulate/worker.h"

/* The duration that the engine gave to the job at this place of the lineup. */
static double duration_in(const Worker *worker, const Listed *job, size_t place, size_t run) {
    const Track *track = worker->setup->tracks;
    Length length = track->turns ? track->turns[place].length
                                 : (Length){1, program_draw(worker->setup->program, job->id)->row};
    return length.scale * worker->pass.durations[length.row + run / LANES].lane[run % LANES];
}

static double played_flow(Player *player, const Worker *worker, size_t run) {
    const Lineup *lineup = player->lineup;
    size_t jobs = lineup->plan->instance->jobs.count;
    for (size_t k = 0; k < jobs; k++)
        player->parts[k].duration = duration_in(worker, &lineup->jobs[k], k, run);
    for (size_t line = 0; line < lineup->lines; line++)
        player_play(player, line);
    double flow = 0;
    for (size_t k = 0; k < jobs; k++)
        flow += lineup->jobs[k].weight *
                (instant_since(player->parts[k].start, lineup->jobs[k].release) +
                 player->parts[k].duration);
    return flow;
}

static void compare_lanes(const Instance *instance, PolicyId name, const Engine *engine,
                          size_t stride) {
    AUTO(plan_free) Plan plan = plan_of(instance);
    AUTO(policy_free) Policy policy = policy_for(name, instance);
    AUTO(plans_free) Plans plans = {.greedy = &plan};
    AUTO(lineup_free) Lineup lineup = {0};
    AUTO(player_free) Player player = {0};
    OK(plans_line_up(&plans, &policy, 0, &lineup, &problem));
    OK(player_init(&player, &lineup, &problem));
    AUTO(program_free) Program program = {0};
    AUTO(pool_free) Pool pool = {0};
    Track track;
    Worker worker = {0};
    Setup setup = {.engine = engine, .program = &program, .tracks = &track, .policies = 1};
    OK(program_make(&plan, true, &program, &problem));
    OK(track_init(&track, &program, &policy, &pool, &problem));
    OK(worker_init(&worker, &setup, &pool, &problem));
    worker_first_run(&worker, &(Tally){.policies = 1});
    for (size_t run = 0; run < program.copies * LANES; run += stride) {
        double flow = track.waiting + worker.walks[0][run / LANES].flow.lane[run % LANES];
        double played = played_flow(&player, &worker, run);
        NEAR(flow, played, 1e-11 * played);
    }
}

static const PolicyId UNRELATED[] = {POLICY_WSEPT, POLICY_FIFO, POLICY_PACED, POLICY_PACED_TUNED,
                                     POLICY_GUPTA};
static const PolicyId IDENTICAL[] = {POLICY_MEGOW, POLICY_SCHULZ_DSOS, POLICY_WSEPT_SHARED};

static const Engine *engine_for(uint64_t seed) {
    const char *names[] = {"portable", "avx2", "avx512"};
    const Engine *engine;
    if (engine_choose(names[seed % COUNT_OF(names)], &engine, &problem) != ALP_OK)
        OK(engine_choose(NULL, &engine, &problem));
    return engine;
}

TEST(on_decimals_full_of_ties) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        size_t jobs = 1 + seed * seed % 149;
        size_t machines = 1 + seed % 5;
        Ties ties = {jobs, machines, 3 * jobs * (seed % 7) / machines, false, true, "e-1", seed};
        AUTO(instance_free) Instance unrelated = tied_instance(ties);
        ties.identical = true;
        AUTO(instance_free) Instance identical = tied_instance(ties);
        for (size_t p = 0; p < COUNT_OF(UNRELATED); p++)
            compare_lanes(&unrelated, UNRELATED[p], engine_for(seed), 3);
        for (size_t p = 0; p < COUNT_OF(IDENTICAL); p++)
            compare_lanes(&identical, IDENTICAL[p], engine_for(seed), 3);
    }
}

/* Rounding errors add up over a busy period, and the sets of ranks get more levels. */
TEST(on_long_busy_periods) {
    const size_t sizes[] = {4096, 4097, 30000};
    for (uint64_t k = 0; k < COUNT_OF(sizes); k++) {
        AUTO(instance_free)
        Instance one = tied_instance((Ties){sizes[k], 1, 11 * sizes[k], true, true, "e-2", k});
        AUTO(instance_free)
        Instance three = tied_instance((Ties){sizes[k], 3, 4 * sizes[k], true, true, "e-2", k});
        compare_lanes(&one, POLICY_PACED, engine_for(k), 9);
        compare_lanes(&three, POLICY_WSEPT_SHARED, engine_for(k), 9);
    }
    AUTO(instance_free) Instance huge = random_instance(270000, 1, 1.1, FAMILY_EXPONENTIAL, 1, 1);
    compare_lanes(&huge, POLICY_PACED, engine_for(1), 31);
}

TEST(with_short_jobs_at_unix_times) {
    AUTO(instance_free)
    Instance instance =
        instance_of_text("r,w,p,dist\n0,1,1e-3,exp\n1356996147.001,1,0.002,exp\n1356996147.002,1,0."
                         "003,exp\n1356996147.003,1,0.001,exp\n1356996147.004,5,0.001,exp\n");
    OK(workload_copy_machine(&instance, 2, &problem));
    for (size_t p = 0; p < COUNT_OF(UNRELATED); p++)
        compare_lanes(&instance, UNRELATED[p], engine_for(p), 1);
    for (size_t p = 0; p < COUNT_OF(IDENTICAL); p++)
        compare_lanes(&instance, IDENTICAL[p], engine_for(p), 1);
}

RUN_TESTS(CASE(on_decimals_full_of_ties), CASE(on_long_busy_periods),
          CASE(with_short_jobs_at_unix_times))

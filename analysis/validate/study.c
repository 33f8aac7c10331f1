#include "analysis/validate/study.h"

#include "analysis/validate/checks.h"
#include "analysis/validate/small_instances.h"
#include "model/generate.h"
#include "model/workload.h"
#include "worst_case/attaining.h"
#include "worst_case/probe.h"

static const struct {
    Family family;
    double cv2;
} SHAPES[] = {{FAMILY_FIXED, 0},         {FAMILY_EXPONENTIAL, 1}, {FAMILY_GAMMA, 0.25},
              {FAMILY_GAMMA, 4},         {FAMILY_GAMMA, 100},     {FAMILY_LOGNORMAL, 0.5},
              {FAMILY_LOGNORMAL, 100},   {FAMILY_WEIBULL, 0.1},   {FAMILY_WEIBULL, 10},
              {FAMILY_UNIFORM, 1.0 / 3}, {FAMILY_PARETO, 2},      {FAMILY_TWO_POINT, 0.5},
              {FAMILY_TWO_POINT, 100}};

/* The quick study takes the first ones. A ladder with a pace is tuned against it, and has releases
 * and long jobs; one without is tuned against greedy assignment alone. */
static const struct {
    size_t machines, depth;
    double pace, cv2;
    double work; /* if positive, the times are rounded to whole numbers with about this sum */
} LADDERS[] = {{64, 8, 0, 0, 0},    {32, 2, 0.25, 1, 0}, {6, 2, 0, 0, 300},
               {6, 2, 0.3, 0, 300}, {256, 16, 0, 0, 0},  {128, 8, 0.25, 1, 0},
               {64, 4, 0.3, 0, 0},  {12, 3, 0, 0, 2000}, {12, 3, 0.3, 0, 2000}};

enum {
    SETTINGS = 9,
    RANDOM_JOBS = 40,
    SMALL_CASES = 150,
    QUICK_SMALL_CASES = 15,
    QUICK_LADDERS = 4,
    LADDER_BUDGET = 4000
};

/* A setting is one of three loads on one of three numbers of machines. */
static Status check_random(Validator *v, size_t shape, size_t setting) {
    const double loads[] = {0.3, 0.9, 3};
    const size_t machines[] = {1, 3, 8};
    Recipe recipe = {.jobs = RANDOM_JOBS,
                     .machines = machines[setting / 3],
                     .load = loads[setting % 3],
                     .seed = v->seed * 1000 + shape * SETTINGS + setting};
    AUTO(instance_free) Instance instance = {0};
    TRY(shape_parametric(SHAPES[shape].family, SHAPES[shape].cv2, &recipe.shape, v->err));
    TRY(generate_instance(&recipe, &instance, v->err));
    return check_instance(v, &instance);
}

/* One to three unrelated machines, or two or three identical ones. */
static Status check_small(Validator *v, size_t index) {
    Random random = random_stream(v->seed, STREAM_GENERATE, 1 + index);
    AUTO(instance_free) Instance instance = {0};
    bool identical = index % 5 >= 3;
    size_t machines = identical ? index % 5 - 1 : index % 5 + 1;
    size_t jobs = 2 + identical + random_below(&random, machines < 3 ? 5 - identical : 3);
    size_t outcomes = index % 4 ? 3 : 1;
    size_t horizon = random_below(&random, 9);
    TRY(small_instance(&random, jobs, identical ? 1 : machines, outcomes, horizon, &instance,
                       v->err));
    if (identical)
        TRY(workload_copy_machine(&instance, machines, v->err));
    return check_instance(v, &instance);
}

/* Greedy does badly here, so the links on its side come closer to tight. */
static Status check_ladder(Validator *v, size_t index) {
    AUTO(instance_free) Instance ladder = {0};
    AUTO(instance_free) Instance whole = {0};
    AUTO(policy_free) Policy policy = {0};
    LadderRecipe recipe = {.machines = LADDERS[index].machines,
                           .depth = LADDERS[index].depth,
                           .releases = LADDERS[index].pace > 0,
                           .cv2 = LADDERS[index].cv2,
                           .behaviour = GREEDY_BEHAVIOUR,
                           .budget = LADDER_BUDGET,
                           .seed = v->seed};
    if (recipe.releases) {
        TRY(policy_of_pace(POLICY_PACED, LADDERS[index].pace, &policy, v->err));
        TRY(probe_behaviour(&policy, recipe.cv2, &recipe.behaviour, v->err));
    }
    TRY(ladder_instance(&recipe, &ladder, v->err));
    if (LADDERS[index].work == 0)
        return check_instance(v, &ladder);
    TRY(whole_instance(&ladder, LADDERS[index].work, &whole, v->err));
    return check_instance(v, &whole);
}

/* The two jobs that are hardest for a policy, with every check and every other policy. */
static Status check_hard_pair(Validator *v, PolicyId name) {
    AUTO(policy_free) Policy policy = {0};
    AUTO(instance_free) Instance instance = {0};
    Assumption fixed;
    bool rare;
    TRY(assume_class(ASSUME_CV2, 0, &fixed, v->err));
    TRY(policy_init(name, &fixed, &policy, v->err));
    TRY(attaining_instance(&policy, &fixed, 1, &instance, &rare, v->err));
    return check_instance(v, &instance);
}

static Status check_lone_job(Validator *v) {
    AUTO(instance_free) Instance instance = {0};
    TRY(attaining_alone(1, &instance, v->err));
    return check_instance(v, &instance);
}

Status validate_study(Validator *v, const Progress *progress) {
    size_t random_cases = COUNT_OF(SHAPES) * (v->quick ? 1 : SETTINGS);
    size_t cases = random_cases + (v->quick ? QUICK_SMALL_CASES : SMALL_CASES);
    TRY(progress_report(progress, "validating", 0, v->err));
    TRY(check_attaining(v));
    TRY(check_lone_job(v));
    TRY(check_hard_pair(v, POLICY_PACED));
    TRY(check_hard_pair(v, POLICY_SCHULZ_DSOS));
    for (size_t k = 0; k < (v->quick ? QUICK_LADDERS : COUNT_OF(LADDERS)); k++)
        TRY(check_ladder(v, k));
    for (size_t k = 0; k < cases; k++) {
        TRY(progress_report(progress, "validating", (double)k / (double)cases, v->err));
        TRY(k < random_cases ? check_random(v, k % COUNT_OF(SHAPES), k % SETTINGS)
                             : check_small(v, k - random_cases));
    }
    return ALP_OK;
}

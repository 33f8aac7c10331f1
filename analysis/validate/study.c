#include "analysis/validate/study.h"

#include "analysis/generate.h"
#include "analysis/small_instances.h"
#include "analysis/worst_case/ladder.h"

static const struct {
    Family family;
    double cv2;
} SHAPES[] = {{FAMILY_FIXED, 0},         {FAMILY_EXPONENTIAL, 1}, {FAMILY_GAMMA, 0.25},
              {FAMILY_GAMMA, 4},         {FAMILY_GAMMA, 100},     {FAMILY_LOGNORMAL, 0.5},
              {FAMILY_LOGNORMAL, 100},   {FAMILY_WEIBULL, 0.1},   {FAMILY_WEIBULL, 10},
              {FAMILY_UNIFORM, 1.0 / 3}, {FAMILY_PARETO, 2},      {FAMILY_TWO_POINT, 0.5},
              {FAMILY_TWO_POINT, 100}};

enum {
    SETTINGS = 9,
    RANDOM_JOBS = 40,
    SMALL_CASES = 120,
    QUICK_SMALL_CASES = 12,
    LADDER_MACHINES = 8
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

static Status check_small(Validator *v, size_t index) {
    Random random = random_stream(v->seed, STREAM_GENERATE, 1 + index);
    AUTO(instance_free) Instance instance = {0};
    size_t machines = 1 + index % 3, jobs = 2 + random_below(&random, machines < 3 ? 5 : 3);
    TRY(small_instance(&random, jobs, machines, index % 4 ? 3 : 1, random_below(&random, 9),
                       &instance, v->err));
    return check_instance(v, &instance);
}

/* Greedy does badly here, so the links on its side come closer to tight. */
static Status check_ladder(Validator *v) {
    AUTO(instance_free) Instance instance = {0};
    TRY(ladder_instance(LADDER_MACHINES, 1, 0.6, 2000, v->seed, &instance, v->err));
    return check_instance(v, &instance);
}

Status validate_study(Validator *v, const Progress *progress) {
    size_t random_cases = COUNT_OF(SHAPES) * (v->quick ? 1 : SETTINGS),
           cases = random_cases + (v->quick ? QUICK_SMALL_CASES : SMALL_CASES);
    progress_report(progress, "validating", 0);
    TRY(check_attaining(v));
    TRY(check_ladder(v));
    for (size_t k = 0; k < cases; k++) {
        progress_report(progress, "validating", (double)k / (double)cases);
        TRY(k < random_cases ? check_random(v, k % COUNT_OF(SHAPES), k % SETTINGS)
                             : check_small(v, k - random_cases));
    }
    return ALP_OK;
}

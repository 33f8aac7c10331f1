#include "optimum/lower_bound.h"

#include "model/workload.h"
#include "optimum/dual.h"
#include "optimum/fluid.h"

#include <string.h>

/* Every constant in this file steers the search for prices. A poor one can make the bound slow or
 * weak, but not false. */

/* The search stops this close to the relaxation's optimum, which is itself usually some percent
 * below the best policy. */
static const double GAP = 1e-3;

/* It also stops when its work is spent, which takes a few seconds: FLUID_WORK for the rounds of
 * fluid.h, and this for the subgradient ascent after them. */
enum { ASCENT_WORK = 10000000 };
/* Fewer rounds or steps than these move the prices too little to be worth a value of the dual. The
 * gap after k rounds falls about as 1 / k, so MAX_ROUNDS is twice what GAP needs. */
enum { MIN_ROUNDS = 16, MAX_ROUNDS = 2048, MIN_STEPS = 50, MAX_STEPS_OF_ASCENT = 4000 };

/* An instance that cannot afford MIN_ROUNDS gets a brief search, from the better of two starts.
 * Shares by speed are better at light loads, and the greedy assignment at heavy ones. Longer steps
 * than these overload some machines, and a backlog of millions of jobs ruins the prices. */
typedef struct {
    size_t rounds;
    double step;
} BriefSearch;

static const BriefSearch FROM_SPEEDS = {.rounds = 4, .step = 0.1};
static const BriefSearch FROM_GREEDY = {.rounds = 2, .step = 0.03};

static const char TASK[] = "bounding the optimum";

/* An average gives the k-th prices a weight that grows as k to this power, so it forgets the poor
 * early ones. The ascent ends with tiny steps, and its last prices are far the best. */
enum { FLUID_POWER = 2, ASCENT_POWER = 7 };
/* The ascent tries its average after every so many steps, which adds 3% to its work. */
enum { STEPS_PER_AVERAGE = 32 };

/* A step of the ascent changes a job's price by length * scale * (1 - share), where the share is
 * how many times over the machines would do the job. The length falls from FIRST_STEP to 0, and
 * share - 1 counts for at most MAX_EXCESS_SHARE, so that no step exceeds one scale. */
static const double FIRST_STEP = 0.05;
static const double MAX_EXCESS_SHARE = 20;

typedef struct {
    const Relaxation *relaxation;
    DualScratch *scratch;
    double *best, *prices, *average; /* by job */
    double lower, upper;             /* of the relaxation's optimum */
} Search;

/* `shares` is as in dual_value. */
static Status try_prices(Search *search, const double *prices, double *shares, Error *err) {
    double value;
    TRY(dual_value(search->relaxation, prices, search->scratch, &value, shares, err));
    if (value > search->lower) {
        search->lower = value;
        memcpy(search->best, prices, search->relaxation->jobs * sizeof *prices);
    }
    return ALP_OK;
}

static bool close_enough(const Search *search) {
    return search->upper - search->lower <= GAP * fabs(search->upper);
}

/* The prices jump about from round to round, so their average is tried too. This adds the k-th
 * prices. With k = 1 their weight is 1, which starts a new average. */
static void add_to_average(Search *search, size_t k, double power) {
    double weight = (power + 1) / ((double)k + power);
    for (size_t id = 0; id < search->relaxation->jobs; id++)
        search->average[id] += weight * (search->prices[id] - search->average[id]);
}

static size_t fluid_rounds(const Relaxation *relaxation, double work) {
    if (relaxation->machines == 1)
        return 1; /* there is nothing to assign */
    double affordable = work / (double)relaxation->count;
    return (size_t)fmin(MAX_ROUNDS, affordable);
}

static bool is_power_of_two(size_t number) {
    return (number & (number - 1)) == 0;
}

static Status search_fluid(Search *search, size_t rounds, const Progress *progress, Error *err) {
    AUTO(fluid_free) Fluid fluid = {0};
    TRY(fluid_init(&fluid, search->relaxation, err));
    for (size_t round = 1; round <= rounds && !close_enough(search); round++) {
        /* Frank-Wolfe's step is 2 / (k + 2), and the starting shares count as k = 1. */
        double step = 2 / ((double)round + 3);
        search->upper = fmin(search->upper, fluid_round(&fluid, step, search->prices));
        add_to_average(search, round, FLUID_POWER);
        /* A value of the dual costs several rounds, so it is taken ever more rarely. */
        if (round == rounds || (round >= MIN_ROUNDS && is_power_of_two(round))) {
            TRY(try_prices(search, search->prices, NULL, err));
            if (round > 1)
                TRY(try_prices(search, search->average, NULL, err));
        }
        TRY(progress_report(progress, TASK, (double)round / (double)rounds, err));
    }
    return ALP_OK;
}

/* What the greedy assignment costs in the relaxation, slots aside. */
static double greedy_cost(const Plan *plan, Tail tail) {
    double cost = plan->surrogate_flow;
    for (size_t id = 0; tail == TAIL_ADAPTIVE && id < plan->instance->jobs.count; id++) {
        double half_mean = plan->choice[id].option.mean / 2;
        cost -= plan_job(plan, id)->weight * plan_shape(plan, id)->cv2 * half_mean;
    }
    return cost;
}

static Status search_briefly(Search *search, const Plan *plan, Tail tail, const Progress *progress,
                             Error *err) {
    AUTO(fluid_free) Fluid fluid = {0};
    TRY(fluid_init(&fluid, search->relaxation, err));
    TRY(progress_report(progress, TASK, 0, err));
    BriefSearch brief = FROM_SPEEDS;
    size_t round = 1;
    if (fluid_round(&fluid, brief.step, search->prices) > greedy_cost(plan, tail)) {
        fluid_follow_plan(&fluid, plan);
        brief = FROM_GREEDY;
        round = 0;
    }
    for (; round < brief.rounds; round++) {
        TRY(progress_report(progress, TASK, (double)round / (double)brief.rounds, err));
        fluid_round(&fluid, brief.step, search->prices);
    }
    return try_prices(search, search->prices, NULL, err);
}

/* A job's scale is w p / copies on its fastest machine. If its price rises by that much, it pays
 * for p / copies longer, so that the machine, if free, would do it once more. */
static void find_scales(const Relaxation *relaxation, double *scales) {
    for (size_t id = 0; id < relaxation->jobs; id++)
        scales[id] = HUGE_VAL;
    for (const Pair *pair = relaxation->pairs; pair < relaxation->pairs + relaxation->count; pair++)
        scales[pair->id] =
            fmin(scales[pair->id], pair->ratio * pair->mean * pair->mean / relaxation->copies);
}

/* Subgradient ascent from the best prices so far. It gets past the kinks at which the rounds above
 * stall, and is affordable on the small instances where that happens. */
static Status search_ascent(Search *search, const Progress *progress, Error *err) {
    const Relaxation *relaxation = search->relaxation;
    double affordable = (double)ASCENT_WORK / (double)relaxation->count;
    size_t steps = (size_t)fmin(MAX_STEPS_OF_ASCENT, affordable);
    if (steps < MIN_STEPS)
        return ALP_OK;
    AUTO(pool_free) Pool pool = {0};
    double *scales = POOL_NEW(&pool, double, relaxation->jobs);
    double *shares = POOL_NEW(&pool, double, relaxation->jobs);
    TRY(pool_check(&pool, err));
    find_scales(relaxation, scales);
    memcpy(search->prices, search->best, relaxation->jobs * sizeof(double));
    for (size_t step = 1; step <= steps && !close_enough(search); step++) {
        TRY(try_prices(search, search->prices, shares, err));
        add_to_average(search, step, ASCENT_POWER);
        double rest = 1 - (double)step / (double)(steps + 1);
        double length = FIRST_STEP * rest * rest;
        for (size_t id = 0; id < relaxation->jobs; id++)
            search->prices[id] += length * scales[id] * fmax(-MAX_EXCESS_SHARE, 1 - shares[id]);
        if (step % STEPS_PER_AVERAGE == 0) {
            TRY(try_prices(search, search->average, NULL, err));
            TRY(progress_report(progress, TASK, -1, err));
        }
    }
    return ALP_OK;
}

Status lagrangian_bound(const Plan *plan, Tail tail, double fluid_work, const Progress *progress,
                        double *bound, Error *err) {
    const Instance *instance = plan->instance;
    AUTO(relaxation_free) Relaxation relaxation = {0};
    AUTO(dual_scratch_free) DualScratch scratch = {0};
    /* With whole durations some best policy acts at whole times only, so slots are valid. */
    TRY(relaxation_init(&relaxation, instance, tail, workload_whole_durations(instance), err));
    Pool *pool = &relaxation.pool;
    Search search = {.relaxation = &relaxation,
                     .scratch = &scratch,
                     .best = POOL_NEW(pool, double, relaxation.jobs),
                     .prices = POOL_NEW(pool, double, relaxation.jobs),
                     .average = POOL_NEW(pool, double, relaxation.jobs),
                     .lower = -HUGE_VAL,
                     .upper = DBL_MAX};
    TRY(pool_check(pool, err));
    size_t rounds = fluid_rounds(&relaxation, fluid_work);
    if (relaxation.machines > 1 && rounds < MIN_ROUNDS) {
        TRY(search_briefly(&search, plan, tail, progress, err));
    } else {
        TRY(search_fluid(&search, rounds, progress, err));
        TRY(search_ascent(&search, progress, err));
    }
    *bound = workload_release_cost(instance) + search.lower;
    return ALP_OK;
}

/* The cost if every job ran at its release, on its fastest machine. */
static double unhindered_cost(const Plan *plan) {
    const Instance *instance = plan->instance;
    double cost = plan->release_cost;
    for (size_t id = 0; id < instance->jobs.count; id++)
        cost += plan_job(plan, id)->weight * workload_fastest(instance, instance->arrival[id]).mean;
    return cost;
}

Status lower_bound(const Plan *plan, const Progress *progress, double *bound, Error *err) {
    const Instance *instance = plan->instance;
    if (plan->machines == 1) {
        *bound = plan_surrogate(plan);
        return ALP_OK;
    }
    double adaptive;
    TRY(lagrangian_bound(plan, TAIL_ADAPTIVE, FLUID_WORK, progress, &adaptive, err));
    *bound = fmax(unhindered_cost(plan), adaptive);

    /* LP_R, the relaxation with TAIL_HALF_MEAN, is at most 1 + Delta / 2 times the optimum. For
     * fixed durations it equals the relaxation above. It never exceeds the surrogate, so we can
     * tell in advance whether it could raise the bound. */
    double divisor = 1 + workload_cv2(instance) / 2;
    if (divisor > 1 && plan_surrogate(plan) / divisor > *bound) {
        double relaxed;
        TRY(lagrangian_bound(plan, TAIL_HALF_MEAN, FLUID_WORK, progress, &relaxed, err));
        *bound = fmax(*bound, relaxed / divisor);
    }
    return ALP_OK;
}

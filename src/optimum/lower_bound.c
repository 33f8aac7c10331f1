#include "optimum/lower_bound.h"

#include "model/workload.h"
#include "optimum/dual.h"
#include "optimum/fluid.h"

#include <string.h>

/* The search stops this close to the relaxation's optimum, or when its work is spent. Work counts
 * pairs and not seconds, so that the result is the same everywhere. */
static const double GAP = 1e-3;
enum {
    FLUID_WORK = 60000000,
    MIN_ROUNDS = 16,
    MAX_ROUNDS = 2048,
    ASCENT_WORK = 10000000,
    MAX_ASCENT = 4000
};

typedef struct {
    const Relaxation *relaxation;
    DualScratch *scratch;
    double *best, *prices, *other; /* by job */
    double lower, upper;
} Search;

static Status try_prices(Search *search, const double *prices, double *shares, double *value,
                         Error *err) {
    TRY(dual_value(search->relaxation, prices, search->scratch, value, shares, err));
    if (*value > search->lower) {
        search->lower = *value;
        memcpy(search->best, prices, search->relaxation->jobs * sizeof *prices);
    }
    return ALP_OK;
}

static bool close_enough(const Search *search) {
    return search->upper - search->lower <= GAP * fabs(search->upper);
}

/* The prices of single rounds jump about, so their weighted average is tried too. */
static Status search_fluid(Search *search, const Progress *progress, Error *err) {
    const Relaxation *relaxation = search->relaxation;
    AUTO(fluid_free) Fluid fluid = {0};
    TRY(fluid_init(&fluid, relaxation, err));
    size_t rounds = relaxation->machines == 1
                        ? 1
                        : (size_t)fmin(MAX_ROUNDS, fmax(MIN_ROUNDS, (double)FLUID_WORK /
                                                                        (double)relaxation->count));
    double *average = search->other, value;
    for (size_t round = 1; round <= rounds && !close_enough(search); round++) {
        double cost = fluid_round(&fluid, 2 / ((double)round + 3), search->prices),
               weight = 3 / ((double)round + 2);
        search->upper = fmin(search->upper, cost);
        for (size_t id = 0; id < relaxation->jobs; id++)
            average[id] += weight * (search->prices[id] - average[id]);
        if (round == rounds || (round >= MIN_ROUNDS && !(round & (round - 1)))) {
            TRY(try_prices(search, search->prices, NULL, &value, err));
            if (round > 1)
                TRY(try_prices(search, average, NULL, &value, err));
        }
        progress_report(progress, "bounding the optimum", (double)round / (double)rounds);
    }
    return ALP_OK;
}

/* Subgradient ascent from the best prices so far. It gets past the kinks at which the rounds above
 * stall, and is affordable on the small instances where that happens. */
static Status search_ascent(Search *search, Error *err) {
    const Relaxation *relaxation = search->relaxation;
    size_t jobs = relaxation->jobs,
           steps = (size_t)fmin(MAX_ASCENT, (double)ASCENT_WORK / (double)relaxation->count);
    if (steps < 50)
        return ALP_OK;
    AUTO(pool_free) Pool pool = {0};
    double *scale = POOL_NEW(&pool, double, jobs), *shares = POOL_NEW(&pool, double, jobs),
           *average = search->other;
    TRY(pool_check(&pool, err));
    for (size_t id = 0; id < jobs; id++)
        scale[id] = HUGE_VAL;
    for (const Pair *pair = relaxation->pairs; pair < relaxation->pairs + relaxation->count; pair++)
        scale[pair->id] =
            fmin(scale[pair->id], pair->ratio * pair->mean * pair->mean / relaxation->copies);
    memcpy(search->prices, search->best, jobs * sizeof(double));
    for (size_t step = 1; step <= steps && !close_enough(search); step++) {
        double value, rest = 1 - (double)step / (double)(steps + 1),
                      weight = 8 / ((double)step + 7);
        TRY(try_prices(search, search->prices, shares, &value, err));
        for (size_t id = 0; id < jobs; id++) {
            average[id] += weight * (search->prices[id] - average[id]);
            search->prices[id] += 0.05 * rest * rest * scale[id] * fmax(-20, 1 - shares[id]);
        }
        if (step % 32 == 0)
            TRY(try_prices(search, average, NULL, &value, err));
    }
    return ALP_OK;
}

Status lagrangian_bound(const Instance *instance, Tail tail, const Progress *progress,
                        double *bound, Error *err) {
    AUTO(relaxation_free) Relaxation relaxation = {0};
    AUTO(dual_scratch_free) DualScratch scratch = {0};
    /* With whole durations some best policy acts at whole times only, so slots are valid. */
    TRY(relaxation_init(&relaxation, instance, tail, workload_whole_durations(instance), err));
    Pool *pool = &relaxation.pool;
    Search search = {&relaxation,
                     &scratch,
                     POOL_NEW(pool, double, relaxation.jobs),
                     POOL_NEW(pool, double, relaxation.jobs),
                     POOL_NEW(pool, double, relaxation.jobs),
                     -HUGE_VAL,
                     DBL_MAX};
    TRY(pool_check(pool, err));
    TRY(search_fluid(&search, progress, err));
    TRY(search_ascent(&search, err));
    *bound = workload_release_cost(instance) + search.lower;
    return ALP_OK;
}

Status lower_bound(const Plan *plan, const Progress *progress, double *bound, Error *err) {
    const Instance *instance = plan->instance;
    *bound = plan_surrogate(plan);
    if (plan->machines == 1)
        return ALP_OK;
    *bound = plan->release_cost;
    for (size_t id = 0; id < instance->jobs.count; id++)
        *bound +=
            plan_job(plan, id)->weight * workload_fastest(instance, instance->arrival[id]).mean;
    double dual, factor = 1 + workload_cv2(instance) / 2;
    TRY(lagrangian_bound(instance, TAIL_ADAPTIVE, progress, &dual, err));
    *bound = fmax(*bound, dual);
    /* LP_R is at most `factor` times the optimum, and at most the surrogate. */
    if (factor > 1 && plan_surrogate(plan) / factor > *bound) {
        TRY(lagrangian_bound(instance, TAIL_HALF_MEAN, progress, &dual, err));
        *bound = fmax(*bound, dual / factor);
    }
    return ALP_OK;
}

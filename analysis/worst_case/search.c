#include "analysis/worst_case/search.h"

#include "analysis/attaining.h"
#include "analysis/worst_case/climb.h"
#include "analysis/worst_case/ladder.h"

#include <math.h>

enum { RESTARTS = 16 };

void worst_case_free(WorstCase *worst) {
    instance_free(&worst->instance);
}

/* Swaps the candidate in if it is worse. */
static Status offer(const Hunt *hunt, Instance *candidate, const char *origin, WorstCase *worst,
                    bool *taken, Error *err) {
    Measurement measurement;
    TRY(measure(candidate, hunt->policy, MEASURE_WELL, hunt->seed, &measurement, err));
    *taken =
        !worst->origin || measurement_score(&measurement) > measurement_score(&worst->measurement);
    if (!*taken)
        return ALP_OK;
    Instance former = worst->instance;
    *worst = (WorstCase){*candidate, origin, measurement};
    *candidate = former;
    return ALP_OK;
}

/* The widest two-point distribution that the assumption allows. */
static double allowed_cv2(const Assumption *assumption) {
    double cv2 = assumption->kind == ASSUME_CV2    ? assumption->cv2
                 : assumption->kind == ASSUME_NBUE ? assumption->nbue - 1
                                                   : 0;
    return cv2 < 1e-6 ? 0 : fmin(cv2, 1e6);
}

/* Three quarters of the budget go to fresh starts, and the rest to the best of them. */
static Status search_by_climbing(const Hunt *hunt, WorstCase *worst, Error *err) {
    Random random = random_stream(hunt->seed, STREAM_SEARCH, 0);
    Sketch best = {0};
    for (size_t round = 0; round <= RESTARTS; round++) {
        progress_report(hunt->progress, "searching", (double)round / (RESTARTS + 1));
        size_t jobs = hunt->jobs            ? hunt->jobs
                      : hunt->machines == 1 ? 2 + (round % 4 == 3)
                                            : 2 + round % 4;
        Sketch sketch = round < RESTARTS
                            ? sketch_random(jobs, hunt->machines,
                                            round % 2 ? 0 : allowed_cv2(hunt->assumption), &random)
                            : best;
        AUTO(instance_free) Instance candidate = {0};
        bool taken;
        TRY(climb(&sketch, hunt->policy,
                  round < RESTARTS ? hunt->budget / 4 * 3 / RESTARTS : hunt->budget / 4, &random,
                  err));
        TRY(sketch_instance(&sketch, &candidate, err));
        TRY(offer(hunt, &candidate, "search", worst, &taken, err));
        if (taken)
            best = sketch;
    }
    return ALP_OK;
}

static double mean_alpha(const Policy *policy) {
    double mean = policy->alpha, count = (double)policy->density.count;
    for (size_t i = 0; i < policy->density.count; i++)
        mean += policy->density.height[i] * ((double)i + 0.5) / (count * count);
    return mean;
}

static Status search_families(const Hunt *hunt, WorstCase *worst, Error *err) {
    bool taken, rare;
    if (hunt->machines == 1) {
        AUTO(instance_free) Instance candidate = {0};
        TRY(attaining_instance(hunt->policy, hunt->assumption, &candidate, &rare, err));
        return offer(hunt, &candidate, "attaining family", worst, &taken, err);
    }
    /* A tall ladder wants many jobs on each machine, and a short one few. */
    size_t deepest = (size_t)fmin(MAX_LADDER_DEPTH, 2 * sqrt((double)hunt->machines));
    for (size_t depth = deepest; depth > deepest / 8; depth /= 2) {
        AUTO(instance_free) Instance candidate = {0};
        progress_report(hunt->progress, "tuning ladders", -1);
        TRY(ladder_instance(hunt->machines, depth, mean_alpha(hunt->policy), hunt->budget,
                            hunt->seed, &candidate, err));
        TRY(offer(hunt, &candidate, "ladder family", worst, &taken, err));
    }
    return ALP_OK;
}

Status worst_case_search(const Hunt *hunt, WorstCase *worst, Error *err) {
    if (hunt->machines > MAX_CLIMB_MACHINES && !hunt->constructed)
        return TOO_LARGE(err, "the search from random instances is limited to %d machines",
                         MAX_CLIMB_MACHINES);
    if (hunt->machines <= MAX_CLIMB_MACHINES)
        TRY(search_by_climbing(hunt, worst, err));
    if (hunt->constructed)
        TRY(search_families(hunt, worst, err));
    return measure(&worst->instance, hunt->policy, MEASURE_FINALLY, ~hunt->seed,
                   &worst->measurement, err);
}

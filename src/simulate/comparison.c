#include "simulate/comparison.h"

#include "optimum/lower_bound.h"

uint64_t usual_runs(size_t jobs) {
    enum { FEWEST = 100, MOST = 100000, WORK = 50000000 };
    uint64_t runs = MOST;
    while (runs > FEWEST && runs * jobs > WORK)
        runs /= 10;
    return runs;
}

/* A seed's results must stay those of release 1.0, whose default list ended with fifo. So the
 * policies after it have no say in the number of runs. */
size_t usual_guests(const Policies *policies) {
    for (size_t p = 0; p < policies->count; p++)
        if (policies->at[p].id == POLICY_FIFO)
            return policies->count - 1 - p;
    return 0;
}

Status compare_policies(const Instance *instance, const Assumption *own, const Policies *policies,
                        const Comparison *comparison, Study *study, Error *err) {
    Settings settings = comparison->settings;
    if (!settings.runs)
        settings.runs = usual_runs(instance->jobs.count);
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, err));
    TRY(study_run(&plan, policies, own, &settings, study, err));
    if (comparison->claim > 0)
        study->claim = comparison->claim;
    if (comparison->skip_lower_bound)
        return ALP_OK;
    return lower_bound(&plan, settings.progress, &study->lower_bound, err);
}

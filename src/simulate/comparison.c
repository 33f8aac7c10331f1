#include "simulate/comparison.h"

#include "optimum/lower_bound.h"

/* About a second's work, as a round number. */
static uint64_t usual_runs(size_t jobs) {
    enum { FEWEST = 100, MOST = 100000, WORK = 50000000 };
    uint64_t runs = MOST;
    while (runs > FEWEST && runs * jobs > WORK)
        runs /= 10;
    return runs;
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

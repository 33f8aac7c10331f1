/* The two offline policies: each LP is a lower bound, up to a factor, and bounds its policy's cost.
 * A large instance is cut to its first jobs. One with an exact optimum is never that large. */
#include "analysis/validate/checks.h"

#include "analysis/validate/costs.h"
#include "analysis/validate/thresholds.h"
#include "policy/offline/mohring.h"
#include "policy/offline/skutella.h"

enum { SKUTELLA_JOBS = 40, SKUTELLA_MACHINES = 16 };

static Status check_policy_cost(Validator *v, CheckId check, PolicyId name,
                                const Instance *instance, const Assumption *own, double bound) {
    if (!WANTS(v, check))
        return ALP_OK;
    AUTO(policies_free) Policies policies = {.count = 1};
    AUTO(plan_free) Plan plan = {0};
    Costs costs;
    TRY(policy_ready(name, own, policies.at, v->err));
    TRY(plan_make(instance, &plan, v->err));
    TRY(costs_find(v, &plan, &policies, FEW_DRAWS, &costs));
    return check_cost(v, check, &costs, 0, 0, bound);
}

Status check_mohring(Validator *v, const Assumption *own, Optima optima) {
    if (setting_of(v->instance) == SETTING_UNRELATED || isinf(own->cv2) ||
        !WANTS(v, CHECK_MOHRING_LP, CHECK_MOHRING_LIST, CHECK_MOHRING_COST))
        return ALP_OK;
    AUTO(instance_free) Instance instance = {0};
    AUTO(mohring_list_free) MohringList list = {0};
    TRY(first_jobs(v->instance, MAX_ON_MACHINE, false, &instance, v->err));
    TRY(mohring_list(&instance, own->cv2, NULL, &list, v->err));
    double m = (double)instance.machines.count;
    double factor = 1 + fmax(1, (m - 1) * own->cv2 / m);
    double value = 0;
    double bound = 0;
    double work = 0; /* of the list up to the job */
    for (size_t k = 0; k < instance.jobs.count; k++) {
        size_t id = list.order[k];
        double weight = instance.jobs.at[id].weight;
        double mean = instance_option(&instance, id, 0).mean;
        work += mean;
        TRY(check_known(v, CHECK_MOHRING_LIST, work / m, factor * list.completion[id]));
        value += weight * list.completion[id];
        bound += weight * (list.completion[id] + work / m + (1 - 1 / m) * mean);
    }
    TRY(check_known(v, CHECK_MOHRING_LP, value, optima.adaptive));
    return check_policy_cost(v, CHECK_MOHRING_COST, POLICY_MOHRING, &instance, own, bound);
}

Status check_skutella(Validator *v, const Assumption *own, Optima optima) {
    if (v->instance->machines.count > SKUTELLA_MACHINES ||
        !WANTS(v, CHECK_SKUTELLA_LP, CHECK_SKUTELLA_COST))
        return ALP_OK;
    AUTO(instance_free) Instance instance = {0};
    AUTO(skutella_odds_free) SkutellaOdds odds = {0};
    TRY(first_jobs(v->instance, SKUTELLA_JOBS, false, &instance, v->err));
    Status status = skutella_odds(&instance, NULL, &odds, v->err);
    TRY(nan_if_unsolved(v, "the LP of skutella", status, &odds.value));
    if (isnan(odds.value))
        return ALP_OK;
    TRY(check_known(v, CHECK_SKUTELLA_LP, odds.value,
                    (1 + SKUTELLA_EPSILON) * (2 + own->cv2) * optima.adaptive));
    return check_policy_cost(v, CHECK_SKUTELLA_COST, POLICY_SKUTELLA, &instance, own, odds.value);
}

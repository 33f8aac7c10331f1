#include "simulate/study.h"

#include "base/hash.h"
#include "model/workload.h"
#include "simulate/foresee.h"

/* Tuning calls the maths library, whose last bits differ between processors. So a tuned alpha or
 * density stays out of the hash, and shards compare its mean instead. */
static uint64_t hash_policy(uint64_t hash, const Policy *policy) {
    hash = hash_text(hash, policy_name(policy->name));
    if (policy->tuned)
        return hash;
    hash = hash_double(hash, policy->alpha);
    for (size_t i = 0; i < policy->density.count; i++)
        hash = hash_double(hash, policy->density.height[i]);
    return hash;
}

uint64_t study_policy_hash(const Policies *policies) {
    uint64_t hash = HASH_START;
    for (size_t p = 0; p < policies->count; p++)
        hash = hash_policy(hash, &policies->at[p]);
    return hash;
}

static double mean_alpha(const Policy *policy) {
    double steps = (double)policy->density.count;
    double mean = 0;
    for (size_t i = 0; i < policy->density.count; i++)
        mean += policy->density.height[i] * ((double)i + 0.5) / (steps * steps);
    return policy->density.count ? mean : policy->alpha;
}

static Status enter(const Policy *policy, const Assumption *own, Entrant *entrant, Error *err) {
    *entrant = (Entrant){.name = policy->name,
                         .deterministic = own->cv2 == 0 && !policy_is_random(policy),
                         .mean_alpha = mean_alpha(policy),
                         .published = HUGE_VAL};
    TRY(policy_guarantee(policy, &own->sharp, &entrant->guarantee, err));
    entrant->a = entrant->guarantee;
    entrant->d = entrant->guarantee;
    return ALP_OK;
}

Status study_run(const Plan *plan, const Policies *policies, const Assumption *own,
                 const Settings *settings, Study *study, Error *err) {
    const Instance *instance = plan->instance;
    *study = (Study){.instance_hash = workload_hash(instance),
                     .policy_hash = study_policy_hash(policies),
                     .seed = settings->seed,
                     .shard = settings->shard,
                     .shards = settings->shards,
                     .precision = settings->precision,
                     .jobs = instance->jobs.count,
                     .machines = plan->machines,
                     .cv2 = workload_cv2(instance),
                     .release_cost = plan->release_cost,
                     .surrogate_flow = plan->surrogate_flow,
                     .lower_bound = NAN,
                     .claim = NAN};
    memcpy(study->skipped, instance->skipped, sizeof study->skipped);
    for (size_t p = 0; p < policies->count; p++)
        TRY(enter(&policies->at[p], own, &study->entrant[p], err));

    AUTO(pool_free) Pool pool = {0};
    Hazards *hazards = POOL_NEW(&pool, Hazards, policies->count);
    TRY(pool_check(&pool, err));
    TRY(foresee_hazards(plan, policies->at, policies->count, hazards, err));
    Settings watchful = *settings;
    watchful.hazards = hazards;
    TRY(simulate(plan, policies->at, policies->count, &watchful, &study->tally, err));
    study->runs = settings->shards ? settings->runs : study->tally.runs;
    for (size_t p = 0; p < policies->count; p++)
        study->entrant[p].unseen = hazards_unseen(&hazards[p], (double)study->runs);
    return ALP_OK;
}

#include "simulate/study.h"

#include "base/hash.h"
#include "model/workload.h"

static const double FALSE_ALARM = 1e-6 / (POLICY_COUNT + 1);
/* Rounding must not turn a bound that is attained into a violation. */
static const double ROUNDING = 1e-12;

static uint64_t hash_policy(uint64_t hash, const Policy *policy) {
    hash = hash_double(hash_integer(hash, policy->name), policy->alpha);
    for (size_t i = 0; i < policy->density.count; i++)
        hash = hash_double(hash, policy->density.height[i]);
    return hash;
}

Status study_run(const Plan *plan, const Policies *policies, const Kernel *own,
                 const Settings *settings, Study *study, Error *err) {
    const Instance *instance = plan->instance;
    *study = (Study){.instance_hash = workload_hash(instance),
                     .seed = settings->seed,
                     .shard = settings->shard,
                     .shards = settings->shards,
                     .jobs = instance->jobs.count,
                     .machines = plan->machines,
                     .cv2 = workload_cv2(instance),
                     .release_cost = plan->release_cost,
                     .surrogate_flow = plan->surrogate_flow,
                     .lower_bound = NAN,
                     .claim = NAN,
                     .policy_hash = HASH_START};
    memcpy(study->skipped, instance->skipped, sizeof study->skipped);
    for (size_t p = 0; p < policies->count; p++) {
        const Policy *policy = &policies->at[p];
        study->name[p] = policy->name;
        study->deterministic[p] = study->cv2 == 0 && policy->rule != RULE_DENSITY;
        study->policy_hash = hash_policy(study->policy_hash, policy);
        TRY(policy_guarantee(policy, own, &study->guarantee[p], err));
    }
    TRY(simulate(plan, policies->at, policies->count, settings, &study->tally, err));
    study->runs = settings->shards ? settings->runs : study->tally.runs;
    return ALP_OK;
}

uint64_t study_hash(const Study *study) {
    const uint64_t counts[] = {study->instance_hash, study->policy_hash,  study->seed,
                               study->runs,          study->shards,       study->jobs,
                               study->machines,      study->tally.control};
    const double numbers[] = {study->cv2,
                              study->release_cost,
                              study->surrogate_flow,
                              study->tally.unit,
                              isnan(study->lower_bound) ? -1 : study->lower_bound,
                              isnan(study->claim) ? -1 : study->claim};
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        hash = hash_integer(hash, counts[i]);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        hash = hash_double(hash, numbers[i]);
    for (size_t i = 0; i < FIRST_SKIP_REASONS; i++)
        hash = hash_integer(hash, study->skipped[i]);
    for (size_t p = 0; p < study->tally.policies; p++)
        hash = hash_double(
            hash_integer(hash_text(hash, policy_name(study->name[p])), study->deterministic[p]),
            study->guarantee[p]);
    for (size_t v = 0; v < tally_variables(&study->tally); v++)
        hash = hash_double(hash, study->tally.shift[v]);
    return hash;
}

Finding study_finding(const Study *study, size_t policy) {
    double surrogate = study->release_cost + study->surrogate_flow;
    Finding finding = {.flow = tally_flow(&study->tally, policy),
                       .tested = isnan(study->claim) ? study->guarantee[policy] : study->claim};
    finding.cost = study->release_cost + finding.flow.mean;
    finding.ratio = surrogate > 0 ? finding.cost / surrogate : (double)NAN;
    if (isinf(finding.tested))
        return finding;
    double limit = finding.tested * surrogate * (1 + ROUNDING) - study->release_cost;
    finding.violated = study->deterministic[policy]
                           ? finding.flow.mean > limit
                           : tally_exceeds(&study->tally, policy, limit, FALSE_ALARM);
    return finding;
}

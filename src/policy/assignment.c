#include "policy/assignment.h"

Lot lot_of(const Policy *policy, uint64_t seed, uint64_t id) {
    Lot lot = {0};
    if (!policy_is_random(policy))
        return lot;
    Random random = random_stream(seed, STREAM_ALPHA, id);
    double uniform = random_uniform(&random);
    if (policy_draws_alpha(policy))
        lot.alpha = steps_quantile(&policy->density, uniform);
    lot.pick = random_uniform(&random);
    return lot;
}

Status assigner_init(Assigner *assigner, const AssignmentRule *rule, const Opening *opening,
                     Error *err) {
    *assigner = (Assigner){.rule = rule};
    assigner->state = pool_alloc(&assigner->pool, 1, rule->state_size);
    assigner->options = POOL_NEW(&assigner->pool, Option, opening->machines);
    TRY(pool_check(&assigner->pool, err));
    return rule->open(assigner->state, opening, err);
}

void assigner_free(Assigner *assigner) {
    if (assigner->state)
        assigner->rule->close(assigner->state);
    pool_free(&assigner->pool);
    *assigner = (Assigner){0};
}

NewJob assigner_job(Assigner *assigner, const Instance *instance, uint64_t id) {
    size_t index = instance->arrival[id];
    size_t count = instance_option_count(instance, index);
    for (size_t k = 0; k < count; k++)
        assigner->options[k] = instance_option(instance, index, k);
    return (NewJob){.id = id,
                    .release = instant_at(instance->jobs.at[index].release),
                    .weight = instance->jobs.at[index].weight,
                    .options = assigner->options,
                    .option_count = count};
}

/* The public functions for instances and their simulation. */
#include "api/handle.h"
#include "optimum/lower_bound.h"
#include "read/instance_file.h"
#include "simulate/simulate.h"

alp_status alp_instance_read(const char *path, alp_instance **instance, alp_error *error) {
    RETURN_NEW(instance, instance_read(path, (ReadOptions){0}, *instance, error), alp_instance_free,
               error);
}

static Status parse_bytes(const void *bytes, size_t size, Instance *instance, Error *err) {
    AUTO(source_free) Source source = {0};
    TRY(source_of_bytes("the instance", bytes, size, MAX_SOURCE_BYTES, &source, err));
    return instance_parse(&source, (ReadOptions){0}, instance, err);
}

alp_status alp_instance_parse(const void *bytes, size_t size, alp_instance **instance,
                              alp_error *error) {
    RETURN_NEW(instance, parse_bytes(bytes, size, *instance, error), alp_instance_free, error);
}

void alp_instance_free(alp_instance *instance) {
    if (instance)
        instance_free(instance);
    free(instance);
}

size_t alp_instance_jobs(const alp_instance *instance) {
    return instance->jobs.count;
}

size_t alp_instance_machines(const alp_instance *instance) {
    return instance->machines.count;
}

const char *alp_instance_notes(const alp_instance *instance) {
    return instance->notes.count ? instance->notes.at : "";
}

alp_status alp_surrogate(const alp_instance *instance, double *surrogate, alp_error *error) {
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, error));
    *surrogate = plan_surrogate(&plan);
    return ALP_OK;
}

alp_status alp_lower_bound(const alp_instance *instance, double *bound, alp_error *error) {
    AUTO(plan_free) Plan plan = {0};
    TRY(plan_make(instance, &plan, error));
    return lower_bound(&plan, NULL, bound, error);
}

alp_status alp_simulate(const alp_instance *instance, const alp_policy *policy, uint64_t runs,
                        uint64_t seed, unsigned threads, double *cost, double *standard_error,
                        alp_error *error) {
    AUTO(plan_free) Plan plan = {0};
    Tally tally;
    TRY(plan_make(instance, &plan, error));
    TRY(simulate(&plan, policy, 1, &(Settings){.runs = runs, .seed = seed, .threads = threads},
                 &tally, error));
    Estimate flow = tally_flow(&tally, 0);
    *cost = plan.release_cost + flow.mean;
    *standard_error = flow.standard_error;
    return ALP_OK;
}

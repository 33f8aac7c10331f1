#include "model/generate.h"

#include "model/workload.h"

#include <math.h>

static double to_decimals(double value, double unit) {
    return rint(value * unit) / unit;
}

Status generate_check_size(size_t jobs, size_t machines, Error *err) {
    if (jobs > MAX_JOBS || jobs > MAX_OPTIONS / machines)
        return TOO_LARGE(err, "the limits are %d jobs, and %d pairs of a job and a machine",
                         MAX_JOBS, MAX_OPTIONS);
    return ALP_OK;
}

Status generate_instance(const Recipe *recipe, Instance *instance, Error *err) {
    TRY(generate_check_size(recipe->jobs, recipe->machines, err));
    size_t distinct = recipe->identical ? 1 : recipe->machines;
    Option option = {0};
    TRY(instance_add_shape(instance, &recipe->shape, &option.shape, err));
    for (size_t i = 0; i < distinct; i++)
        TRY(instance_add_machine(instance, NULL, err));
    Random random = random_stream(recipe->seed, STREAM_GENERATE, 0);
    double release = 0;
    for (option.job = 0; option.job < recipe->jobs; option.job++) {
        TRY(instance_add_job(instance, NULL, release,
                             to_decimals(1 + 9 * random_uniform(&random), 1e3), err));
        release -= log(random_uniform(&random));
        for (option.machine = 0; option.machine < distinct; option.machine++) {
            option.mean = to_decimals(random_scale(&random, 1, 10), 1e3);
            TRY(instance_add_option(instance, option, err));
        }
    }
    TRY(instance_finish(instance, err));
    TRY(workload_copy_machine(instance, recipe->machines, err));
    if (recipe->jobs == 1 && recipe->load > 0)
        return ALP_OK;
    TRY(workload_set_load(instance, recipe->load, err));
    for (size_t j = 0; j < recipe->jobs; j++)
        instance->jobs.at[j].release = to_decimals(instance->jobs.at[j].release, 1e6);
    return ALP_OK;
}

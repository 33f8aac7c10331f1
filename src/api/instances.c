/* The public functions for instances. */
#include "api/handle.h"
#include "files/instance_file.h"
#include "files/table_write.h"
#include "model/arrays.h"
#include "model/generate.h"

static Status load(const char *path, const void *bytes, size_t size, const char *const *words,
                   Instance *instance, Error *err) {
    AUTO(read_options_free) ReadOptions options = {0};
    for (; words && words[0]; words += 2) {
        if (!words[1])
            return INVALID(err, "the option '%.60s' has no value", words[0]);
        TRY(read_options_set(&options, words[0], words[1], err));
    }
    return bytes ? instance_of_bytes(path, bytes, size, options, instance, err)
                 : instance_read(path, options, instance, err);
}

alp_status alp_instance_load(const char *path, const void *bytes, size_t size,
                             const char *const *options, alp_instance **instance,
                             alp_error *error) {
    RETURN_NEW(instance, load(path, bytes, size, options, *instance, error), alp_instance_free,
               error);
}

alp_status alp_instance_read(const char *path, alp_instance **instance, alp_error *error) {
    return alp_instance_load(path, NULL, 0, NULL, instance, error);
}

alp_status alp_instance_parse(const void *bytes, size_t size, alp_instance **instance,
                              alp_error *error) {
    return alp_instance_load("the instance", size ? bytes : "", size, NULL, instance, error);
}

alp_status alp_instance_new(size_t jobs, size_t machines, const double *releases,
                            const double *weights, const double *means, const char *family,
                            const double *cv2, alp_instance **instance, alp_error *error) {
    Arrays arrays = {.jobs = jobs,
                     .machines = machines,
                     .releases = releases,
                     .weights = weights,
                     .means = means,
                     .cv2 = cv2,
                     .families = family ? &family : NULL};
    RETURN_NEW(instance, instance_of_arrays(&arrays, *instance, error), alp_instance_free, error);
}

static Status init_generated(const alp_recipe *given, Instance *instance, Error *err) {
    Recipe recipe = {.jobs = given->jobs,
                     .machines = given->machines,
                     .load = given->load,
                     .seed = given->seed,
                     .identical = given->identical != 0};
    TRY(generate_shape(given->family, given->cv2, &recipe.shape, err));
    return generate_instance(&recipe, instance, err);
}

alp_status alp_instance_generate(const alp_recipe *recipe, alp_instance **instance,
                                 alp_error *error) {
    RETURN_NEW(instance, init_generated(recipe, *instance, error), alp_instance_free, error);
}

alp_status alp_instance_write(const alp_instance *instance, const char *path, alp_error *error) {
    return instance_save(path, instance, error);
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

/* The public functions for instances. */
#include "api/handle.h"
#include "files/instance_file.h"

#include <math.h>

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

typedef struct {
    size_t jobs, machines;
    const double *releases, *weights, *means, *cv2;
    Family family;
    Shape shape; /* the last one, since fitting can be slow */
} Arrays;

static Status add_pair(Arrays *arrays, uint32_t job, uint32_t machine, Instance *instance,
                       Error *err) {
    size_t cell = job * arrays->machines + machine;
    Option option = {.mean = arrays->means[cell], .job = job, .machine = machine};
    if (option.mean == HUGE_VAL)
        return ALP_OK;
    if (arrays->cv2 && isnan(arrays->cv2[cell]))
        return INVALID(err, "the CV² is not a number");
    double cv2 = arrays->cv2 ? arrays->cv2[cell] : (double)NAN;
    if (!instance->shapes.count || cv2 != arrays->shape.cv2)
        TRY(shape_parametric(arrays->family, cv2, &arrays->shape, err));
    TRY(instance_add_shape(instance, &arrays->shape, &option.shape, err));
    return instance_add_option(instance, option, err);
}

static Status add_job(Arrays *arrays, uint32_t job, Instance *instance, Error *err) {
    double release = arrays->releases ? arrays->releases[job] : 0;
    double weight = arrays->weights ? arrays->weights[job] : 1;
    TRY_AT(instance_add_job(instance, NULL, release, weight, err), err, "job %u", job);
    for (uint32_t i = 0; i < arrays->machines; i++)
        TRY_AT(add_pair(arrays, job, i, instance, err), err, "job %u, machine %u", job, i);
    if (!instance->jobs.at[job].option_count)
        return INVALID(err, "job %u has no machine that can run it", job);
    return ALP_OK;
}

static Status init_of_arrays(Arrays arrays, const char *family, Instance *instance, Error *err) {
    if (arrays.jobs > MAX_JOBS || arrays.machines > MAX_MACHINES)
        return TOO_LARGE(err, "the limits are %d jobs and %d machines", MAX_JOBS, MAX_MACHINES);
    arrays.family = arrays.cv2 ? FAMILY_GAMMA : FAMILY_FIXED;
    if (family)
        TRY(family_parse(family, &arrays.family, err));
    if (family_has_spread(arrays.family) && !arrays.cv2)
        return INVALID(err, "the family %s needs an array of CV²", family_name(arrays.family));
    for (size_t i = 0; i < arrays.machines; i++)
        TRY(instance_add_machine(instance, NULL, err));
    for (uint32_t job = 0; job < arrays.jobs; job++)
        TRY(add_job(&arrays, job, instance, err));
    return instance_finish(instance, err);
}

alp_status alp_instance_new(size_t jobs, size_t machines, const double *releases,
                            const double *weights, const double *means, const char *family,
                            const double *cv2, alp_instance **instance, alp_error *error) {
    Arrays arrays = {.jobs = jobs,
                     .machines = machines,
                     .releases = releases,
                     .weights = weights,
                     .means = means,
                     .cv2 = cv2};
    RETURN_NEW(instance, init_of_arrays(arrays, family, *instance, error), alp_instance_free,
               error);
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

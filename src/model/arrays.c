#include "model/arrays.h"

#include <math.h>

typedef struct {
    const Arrays *arrays;
    Instance *instance;
    Family family; /* of the job that is being added */
    Shape shape;   /* the last one is kept, since fitting a shape can be slow */
} Builder;

static Status add_pair(Builder *builder, uint32_t job, uint32_t machine, Error *err) {
    const Arrays *arrays = builder->arrays;
    size_t cell = job * arrays->machines + machine;
    Option option = {.mean = arrays->means[cell], .job = job, .machine = machine};
    if (option.mean == HUGE_VAL)
        return ALP_OK;
    double cv2 = arrays->cv2 ? arrays->cv2[cell] : (double)NAN;
    if (isnan(cv2) && family_has_spread(builder->family))
        return INVALID(err, "the CV² is not a number");
    if (builder->family != builder->shape.family || cv2 != builder->shape.cv2 ||
        !builder->instance->shapes.count)
        TRY(shape_parametric(builder->family, cv2, &builder->shape, err));
    TRY(instance_add_shape(builder->instance, &builder->shape, &option.shape, err));
    return instance_add_option(builder->instance, option, err);
}

static Status take_family(Builder *builder, const char *name, Error *err) {
    TRY(family_parse(name, &builder->family, err));
    if (family_has_spread(builder->family) && !builder->arrays->cv2)
        return INVALID(err, "the family %s needs an array of CV²", family_name(builder->family));
    return ALP_OK;
}

static Status add_job(Builder *builder, uint32_t job, Error *err) {
    const Arrays *arrays = builder->arrays;
    const char *name = arrays->job_names ? arrays->job_names[job] : NULL;
    double release = arrays->releases ? arrays->releases[job] : 0;
    double weight = arrays->weights ? arrays->weights[job] : 1;
    if (arrays->families && arrays->family_of_each)
        TRY_AT(take_family(builder, arrays->families[job], err), err, "job %u", job);
    TRY_AT(instance_add_job(builder->instance, name, release, weight, err), err, "job %u", job);
    for (uint32_t i = 0; i < arrays->machines; i++)
        TRY_AT(add_pair(builder, job, i, err), err, "job %u, machine %u", job, i);
    if (!builder->instance->jobs.at[job].option_count)
        return INVALID(err, "job %u has no machine that can run it", job);
    return ALP_OK;
}

Status instance_of_arrays(const Arrays *arrays, Instance *instance, Error *err) {
    if (arrays->jobs > MAX_JOBS || arrays->machines > MAX_MACHINES)
        return TOO_LARGE(err, "the limits are %d jobs and %d machines", MAX_JOBS, MAX_MACHINES);
    Builder builder = {.arrays = arrays,
                       .instance = instance,
                       .family = arrays->cv2 ? FAMILY_GAMMA : FAMILY_FIXED};
    if (arrays->families && !arrays->family_of_each)
        TRY(take_family(&builder, arrays->families[0], err));
    for (size_t i = 0; i < arrays->machines; i++)
        TRY(instance_add_machine(instance, arrays->machine_names ? arrays->machine_names[i] : NULL,
                                 err));
    for (uint32_t job = 0; job < arrays->jobs; job++)
        TRY(add_job(&builder, job, err));
    return instance_finish(instance, err);
}

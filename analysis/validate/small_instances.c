#include "analysis/validate/small_instances.h"

#include <math.h>

enum { LONGEST = 6, MAX_OUTCOMES = 8 };

Status small_instance(Random *random, size_t jobs, size_t machines, size_t outcomes, size_t horizon,
                      Instance *instance, Error *err) {
    for (size_t i = 0; i < machines; i++)
        TRY(instance_add_machine(instance, NULL, err));
    for (uint32_t j = 0; j < jobs; j++) {
        double release = (double)random_below(random, horizon + 1);
        TRY(instance_add_job(instance, NULL, release, (double)(1 + random_below(random, 9)), err));
        size_t certain = random_below(random, machines);
        for (uint32_t i = 0; i < machines; i++) {
            if (i != certain && random_below(random, 6) == 0)
                continue;
            double values[MAX_OUTCOMES] = {0};
            size_t count =
                1 + random_below(random, outcomes < MAX_OUTCOMES ? outcomes : MAX_OUTCOMES);
            for (size_t k = 0; k < count; k++)
                values[k] = (double)(k ? random_below(random, LONGEST + 1)
                                       : 1 + random_below(random, LONGEST));
            double sum = 0;
            for (size_t k = 0; k < count; k++)
                sum += values[k];
            values[0] +=
                ceil(sum / (double)count) * (double)count - sum; /* a whole mean, for LP_R */
            Option option = {.job = j, .machine = i};
            TRY(instance_add_values(instance, values, count, &option, err));
            TRY(instance_add_option(instance, option, err));
        }
    }
    return instance_finish(instance, err);
}

Status equal_jobs(size_t jobs, double cv2, Instance *instance, Error *err) {
    Shape shape;
    Option option = {.mean = 1};
    TRY(shape_parametric(FAMILY_TWO_POINT, cv2, &shape, err));
    TRY(instance_add_shape(instance, &shape, &option.shape, err));
    TRY(instance_add_machine(instance, NULL, err));
    for (; option.job < jobs; option.job++) {
        TRY(instance_add_job(instance, NULL, 0, 1, err));
        TRY(instance_add_option(instance, option, err));
    }
    return instance_finish(instance, err);
}

static double longest_mean(const Instance *instance, size_t job) {
    double longest = 0;
    for (size_t k = 0; k < instance_option_count(instance, job); k++)
        longest = fmax(longest, instance_option(instance, job, k).mean);
    return longest;
}

Status whole_instance(const Instance *instance, double work, Instance *whole, Error *err) {
    double total = 0;
    for (size_t j = 0; j < instance->jobs.count; j++)
        total += longest_mean(instance, j);
    double scale = work / total;
    Shape fixed;
    uint32_t shape;
    TRY(shape_parametric(FAMILY_FIXED, 0, &fixed, err));
    TRY(instance_add_shape(whole, &fixed, &shape, err));
    for (size_t i = 0; i < instance->machines.count; i++)
        TRY(instance_add_machine(whole, NULL, err));
    for (size_t j = 0; j < instance->jobs.count; j++) {
        const Job *job = &instance->jobs.at[j];
        TRY(instance_add_job(whole, NULL, ceil(scale * job->release), job->weight, err));
        for (size_t k = 0; k < instance_option_count(instance, j); k++) {
            Option option = instance_option(instance, j, k);
            bool longest = option.mean == longest_mean(instance, j);
            option.mean =
                longest ? fmax(1, floor(scale * option.mean)) : ceil(scale * option.mean) + 1;
            option.shape = shape;
            TRY(instance_add_option(whole, option, err));
        }
    }
    return instance_finish(whole, err);
}

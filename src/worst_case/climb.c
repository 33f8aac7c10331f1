#include "worst_case/climb.h"

#include "model/workload.h"
#include "worst_case/ties.h"

#include <math.h>

/* The range of the weights and times. A ratio that is only approached as one number vanishes
 * beside another is then reached to nine digits. */
static const double SMALLEST = 1e-9;
static const double LARGEST = 1e6;
enum { STEPS_PER_REPORT = 16 };

Sketch sketch_random(size_t jobs, size_t machines, double cv2, Random *random) {
    Sketch sketch = {.jobs = jobs, .machines = machines, .cv2 = cv2};
    bool staggered = machines == 1 || random_below(random, 2);
    for (SketchJob *job = sketch.job; job < sketch.job + jobs; job++) {
        job->release = staggered && job > sketch.job ? random_uniform(random) : 0;
        job->weight = random_scale(random, 0.1, 10);
        job->random = cv2 > 0 && random_below(random, 3) == 0;
        for (size_t i = 0; i < machines; i++)
            job->mean[i] = random_scale(random, 0.1, 10);
    }
    return sketch;
}

Status sketch_instance(const Sketch *sketch, Instance *instance, Error *err) {
    for (size_t i = 0; i < sketch->machines; i++)
        TRY(instance_add_machine(instance, NULL, err));
    for (Option option = {0}; option.job < sketch->jobs; option.job++) {
        const SketchJob *job = &sketch->job[option.job];
        Shape shape;
        TRY(shape_parametric(FAMILY_TWO_POINT, job->random ? sketch->cv2 : 0, &shape, err));
        TRY(instance_add_shape(instance, &shape, &option.shape, err));
        TRY(instance_add_job(instance, NULL, job->release, job->weight, err));
        for (option.machine = 0; option.machine < sketch->machines; option.machine++) {
            option.mean = job->mean[option.machine];
            TRY(instance_add_option(instance, option, err));
        }
    }
    TRY(instance_finish(instance, err));
    return sketch->copies > 1 ? workload_copy_machine(instance, sketch->copies, err) : ALP_OK;
}

void sketch_break_ties(Sketch *sketch) {
    const double step = 10 * TIE_MARGIN;
    for (size_t j = 0; j < sketch->jobs; j++) {
        sketch->job[j].weight *= 1 - step * (double)j;
        for (size_t i = 0; i < sketch->machines; i++)
            sketch->job[j].mean[i] *= 1 + step * (double)i;
    }
}

static void stretch(double *value, double factor) {
    *value = fmin(LARGEST, fmax(SMALLEST, *value * factor));
}

/* Changes one number, or one job's distribution. Small factors are needed to come near a point at
 * which the policy decides otherwise, and large ones to reach extreme weights and lengths. */
static void change(Sketch *sketch, Random *random) {
    SketchJob *job = &sketch->job[random_below(random, sketch->jobs)];
    double size = random_scale(random, 1e-4, 10);
    double factor = exp(size * (2 * random_uniform(random) - 1));
    switch (random_below(random, 10)) {
    case 0:
        job->random = sketch->cv2 > 0 && !job->random;
        break;
    case 1:
        job->release =
            random_below(random, 2)
                ? 0
                : sketch->job[random_below(random, sketch->jobs)].mean[0] * random_uniform(random);
        break;
    case 2:
    case 3:
        if (job->release > 0)
            stretch(&job->release, factor);
        break;
    case 4:
    case 5:
        stretch(&job->weight, factor);
        break;
    case 6:
        for (size_t i = 0; i < sketch->machines; i++)
            stretch(&job->mean[i], factor);
        break;
    default:
        stretch(&job->mean[random_below(random, sketch->machines)], factor);
    }
}

static Status score(const Sketch *sketch, const Target *target, uint64_t seed, double *value,
                    Error *err) {
    AUTO(instance_free) Instance instance = {0};
    Measurement measurement;
    TRY(sketch_instance(sketch, &instance, err));
    Status status = measure(&instance, target, MEASURE_ROUGHLY, seed, &measurement, err);
    *value = status == ALP_OK ? measurement_score(&measurement, target) : -HUGE_VAL;
    return unless_solver_failed(status);
}

Status climb(Sketch *sketch, const Target *target, Climb extent, Random *random, Error *err) {
    uint64_t seed = random_bits(random); /* one for the whole climb, so that small gains show */
    double best;
    TRY(score(sketch, target, seed, &best, err));
    for (uint64_t step = 0; step < extent.steps; step++) {
        double done = extent.from + (extent.to - extent.from) * (double)step / (double)extent.steps;
        if (step % STEPS_PER_REPORT == 0)
            TRY(progress_report(target->progress, extent.task, done, err));
        Sketch changed = *sketch;
        double value;
        do
            change(&changed, random);
        while (random_below(random, 2));
        TRY(score(&changed, target, seed, &value, err));
        if (value >= best)
            *sketch = changed;
        best = fmax(best, value);
    }
    return ALP_OK;
}

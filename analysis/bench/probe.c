/* Timings that the command cannot give from outside. Prints one number. */
#include "model/generate.h"
#include "simulate/program.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#if defined(__x86_64__)
#include "analysis/bench/sleef_log.h"
#endif

enum { ROWS = 32, PASSES = 1000000 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Seconds to plan the jobs on eight machines. */
static Status time_plan(double jobs, double load, double *seconds, Error *err) {
    Recipe recipe = {.jobs = (size_t)jobs, .machines = 8, .load = load, .seed = 1};
    AUTO(instance_free) Instance instance = {0};
    AUTO(plan_free) Plan plan = {0};
    TRY(shape_parametric(FAMILY_EXPONENTIAL, 1, &recipe.shape, err));
    TRY(generate_instance(&recipe, &instance, err));
    double start = now();
    TRY(plan_make(&instance, &plan, err));
    *seconds = now() - start;
    return ALP_OK;
}

/* Exponential durations a second, with our logarithm or with SLEEF's. */
static Status time_sampling(bool sleef, double *rate, Error *err) {
    static Row rows[ROWS];
    const Engine *engine;
    Streams streams;
    Shape shape;
    Draw draws[ROWS];
    TRY(engine_choose(sleef ? "avx512" : NULL, &engine, err));
    TRY(shape_parametric(FAMILY_EXPONENTIAL, 1, &shape, err));
    streams_seed(&streams, 1, STREAM_BLOCK_DURATION, 0);
    for (uint32_t i = 0; i < ROWS; i++)
        draws[i] = (Draw){1, 0, 1, &shape, i, i};
    double start = now();
    for (int pass = 0; pass < PASSES; pass++) {
        (sleef ? engine->draw_uniforms : engine->draw_durations)(&streams, draws, ROWS, rows);
#if defined(__x86_64__)
        if (sleef)
            sleef_log(rows, ROWS);
#endif
    }
    *rate = (double)PASSES * ROWS * LANES / (now() - start);
    return ALP_OK;
}

int main(int argc, char **argv) {
    Error err;
    double result = 0;
    Status status = INVALID(&err, "usage: probe plan JOBS LOAD | probe sampling | probe sleef");
    if (argc == 4 && strcmp(argv[1], "plan") == 0)
        status = time_plan(strtod(argv[2], NULL), strtod(argv[3], NULL), &result, &err);
    else if (argc == 2)
        status = time_sampling(strcmp(argv[1], "sleef") == 0, &result, &err);
    if (status == ALP_OK)
        printf("%.6g\n", result);
    else
        (void)fprintf(stderr, "%s\n", err.message);
    return status != ALP_OK;
}

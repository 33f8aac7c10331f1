/* Measurements that the command cannot give from outside. Prints one number. */
#include "model/generate.h"
#include "simulate/program.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#if defined(__x86_64__)
#include "analysis/bench/sleef_log.h"
#endif

enum { ROWS = 32, PASSES = 1000000 };

/* All work here runs on one thread, so processor time is the time on an idle machine. */
static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Seconds to plan the jobs on eight machines. */
static Status time_plan(const char *name, double jobs, double load, double *seconds, Error *err) {
    Recipe recipe = {.jobs = (size_t)jobs, .machines = 8, .load = load, .seed = 1};
    AUTO(instance_free) Instance instance = {0};
    AUTO(policy_free) Policy policy = {0};
    AUTO(plan_free) Plan plan = {0};
    PolicyId id;
    TRY(policy_parse(name, &id, err));
    TRY(policy_ready(id, NULL, &policy, err));
    TRY(shape_parametric(FAMILY_EXPONENTIAL, 1, &recipe.shape, err));
    TRY(generate_instance(&recipe, &instance, err));
    double start = now();
    TRY(plan_of_policy(&instance, &policy, NULL, &plan, err));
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

/* The most memory that a program holds at once, in KiB. What it prints is dropped. */
static Status measure_peak(char **words, double *kibibytes, Error *err) {
    pid_t child = fork();
    if (child == 0) {
        int nowhere = open("/dev/null", O_WRONLY);
        if (nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0)
            execv(words[0], words);
        _exit(EXIT_FAILURE);
    }
    int status;
    struct rusage usage;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status || getrusage(RUSAGE_CHILDREN, &usage))
        return FAIL(err, ALP_SYSTEM, "%s failed", words[0]);
    *kibibytes = (double)usage.ru_maxrss;
    return ALP_OK;
}

int main(int argc, char **argv) {
    Error err;
    double result = 0;
    Status status =
        INVALID(&err, "usage: probe plan POLICY JOBS LOAD | peak PROGRAM... | sampling | sleef");
    if (argc == 5 && strcmp(argv[1], "plan") == 0)
        status = time_plan(argv[2], strtod(argv[3], NULL), strtod(argv[4], NULL), &result, &err);
    else if (argc > 2 && strcmp(argv[1], "peak") == 0)
        status = measure_peak(argv + 2, &result, &err);
    else if (argc == 2)
        status = time_sampling(strcmp(argv[1], "sleef") == 0, &result, &err);
    if (status == ALP_OK)
        printf("%.6g\n", result);
    else
        (void)fprintf(stderr, "%s\n", err.message);
    return status != ALP_OK;
}

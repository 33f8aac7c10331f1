/* A user's program, which calls every function of release 1.1 through that release's header.
 * What a seed alone decides is printed to the last bit, and what is tuned to fewer digits. */
#include "alphapoint.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { JOBS = 4, MACHINES = 2, RUNS = 1000, SEED = 11 };
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static const double MEANS[JOBS * MACHINES] = {4, 5, 3, 2, 1, INFINITY, 2, 2};
static alp_error error;

static void must(alp_status status) {
    if (status == ALP_OK)
        return;
    puts(error.message);
    exit(1);
}

/* Prints what is known of the policy, and frees it. */
static void describe(const char *name, alp_policy *policy, const alp_kernel *kernel) {
    const double *heights;
    double guarantee;
    alp_ratios ratios;
    must(alp_policy_guarantee(policy, kernel, &guarantee, &error));
    must(alp_policy_ratios(policy, kernel, &ratios, &error));
    size_t steps = alp_policy_density(policy, &heights);
    double alpha = alp_policy_alpha(policy, MACHINES);
    printf("%s: c %.6f, a %.6f, d %.6f, ratios %.6f and %.6f, alpha %.6f, %zu steps from %.6f\n",
           name, guarantee, ratios.a, ratios.d, ratios.unrelated, ratios.fixed_assignment,
           isnan(alpha) ? -1 : alpha, steps, steps ? heights[0] : 0);
    alp_policy_free(policy);
}

static void describe_policies(void) {
    static const char *const names[] = {"rsos-tuned",  "sos-tuned", "rsos-sharp",    "sos-sharp",
                                        "paced-tuned", "megow",     "rsos-unrelated"};
    static const double heights[] = {1, 3, 2};
    alp_kernel *kernel;
    alp_policy *policy;
    must(alp_kernel_new(ALP_KERNEL_CV2_SHARP, 0.5, &kernel, &error));
    for (size_t k = 0; k < COUNT_OF(names); k++) {
        must(alp_policy_tuned(names[k], kernel, &policy, &error));
        describe(names[k], policy, kernel);
    }
    must(alp_policy_best_alpha(kernel, &policy, &error));
    describe("best alpha", policy, kernel);
    must(alp_policy_best_density(kernel, &policy, &error));
    describe("best density", policy, kernel);
    must(alp_policy_from_alpha(0.5, &policy, &error));
    describe("alpha", policy, kernel);
    must(alp_policy_from_steps(heights, COUNT_OF(heights), &policy, &error));
    describe("steps", policy, kernel);
    must(alp_policy_from_pace(0.75, &policy, &error));
    describe("pace", policy, kernel);
    alp_kernel_free(kernel);
}

static void compare_on_a_file(void) {
    static const char *const names[] = {"paced",       "rsos",        "dsos",
                                        "wsept",       "fifo",        "gupta",
                                        "schulz-dsos", "schulz-rsos", "wsept-shared"};
    alp_instance *instance;
    alp_policy *policies[COUNT_OF(names)];
    alp_estimate estimates[COUNT_OF(names)];
    must(alp_instance_read("many.csv", &instance, &error));
    for (size_t k = 0; k < COUNT_OF(names); k++)
        must(alp_policy_named(names[k], &policies[k], &error));
    must(alp_compare(instance, (const alp_policy *const *)policies, COUNT_OF(names), RUNS, SEED, 0,
                     estimates, &error));
    for (size_t k = 0; k < COUNT_OF(names); k++) {
        const alp_estimate *e = &estimates[k];
        printf("%s: %.17g %.17g %.17g %.17g %.17g, violated %d, reliable %d\n", names[k], e->cost,
               e->standard_error, e->flow, e->difference, e->difference_error, e->violated,
               e->reliable);
        alp_policy_free(policies[k]);
    }
    alp_instance_free(instance);
}

static void study_arrays(void) {
    static const double releases[JOBS] = {0, 0, 1, 2};
    static const double weights[JOBS] = {1, 2, 3, 4};
    static const double cv2[JOBS * MACHINES] = {1, 1, 1, 1, 1, 1, 1, 1};
    alp_instance *instance;
    alp_policy *policy;
    double surrogate;
    double bound;
    double best;
    double best_fixed;
    double cost;
    double standard_error;
    must(alp_instance_new(JOBS, MACHINES, releases, weights, MEANS, "two-point", cv2, &instance,
                          &error));
    must(alp_surrogate(instance, &surrogate, &error));
    must(alp_lower_bound(instance, &bound, &error));
    must(alp_optimum(instance, 0, &best, &error));
    must(alp_optimum(instance, 1, &best_fixed, &error));
    printf("surrogate %.6f, bound %.6f, optima %.6f and %.6f\n", surrogate, bound, best,
           best_fixed);
    must(alp_policy_named("paced", &policy, &error));
    must(alp_simulate(instance, policy, RUNS, SEED, 1, &cost, &standard_error, &error));
    printf("paced costs %.17g, with the error %.17g\n", cost, standard_error);
    alp_policy_free(policy);
    alp_instance_free(instance);
}

static void read_a_text_and_a_log(void) {
    static const char text[] = "r,w,p,dist,colour\n0,1,4,exp,red\n1,3,2,exp,blue\n";
    static const char *const options[] = {"group-by", "JobName", "machines", "2", NULL};
    alp_instance *instance;
    alp_kernel *kernel;
    alp_policy *policy;
    must(alp_instance_parse(text, strlen(text), &instance, &error));
    printf("colour is noted: %d\n", strstr(alp_instance_notes(instance), "colour") != NULL);
    must(alp_kernel_of_instance(instance, &kernel, &error));
    must(alp_policy_tuned("sos-sharp", kernel, &policy, &error));
    describe("tuned for the text", policy, kernel);
    alp_kernel_free(kernel);
    alp_instance_free(instance);

    must(alp_instance_load("sacct.txt", NULL, 0, options, &instance, &error));
    printf("%zu jobs, %zu machines\n", alp_instance_jobs(instance),
           alp_instance_machines(instance));
    alp_instance_free(instance);
}

static void dispatch(const char *name) {
    alp_policy *policy;
    alp_dispatcher *dispatcher;
    uint64_t job;
    size_t machine;
    double time;
    must(alp_policy_named(name, &policy, &error));
    must(alp_dispatcher_new(policy, MACHINES, SEED, &dispatcher, &error));
    for (size_t j = 0; j < JOBS; j++)
        must(alp_dispatcher_submit(dispatcher, 0, 1 + (double)j, &MEANS[j * MACHINES], &job,
                                   &machine, &error));
    double now = 0;
    for (machine = 0; machine < MACHINES; machine++)
        while (alp_dispatcher_next(dispatcher, machine, &job, &time)) {
            printf("%s: job %d on machine %zu at %.17g\n", name, (int)job, machine, time);
            now = time > now ? time : now;
            must(alp_dispatcher_start(dispatcher, machine, now, &error));
            now += 0.25;
            must(alp_dispatcher_complete(dispatcher, machine, now, &error));
        }
    printf("an idle machine completes: %d\n",
           (int)alp_dispatcher_complete(dispatcher, 0, now, NULL));
    alp_dispatcher_free(dispatcher);
    alp_policy_free(policy);
}

static void verify(const char *path) {
    alp_proof proof;
    must(alp_verify(path, &proof, &error));
    printf("%s: %d\n", path, (int)proof);
}

static void certify(const char *path) {
    alp_kernel *kernel;
    alp_policy *policy;
    must(alp_kernel_new(ALP_KERNEL_NBUE_SHARP, 1, &kernel, &error));
    must(alp_policy_named("paced", &policy, &error));
    must(alp_certify(policy, kernel, 1, path, &error));
    alp_policy_free(policy);
    alp_kernel_free(kernel);
}

int main(void) {
    printf("major version %c\n", alp_version()[0]);
    describe_policies();
    compare_on_a_file();
    study_arrays();
    read_a_text_and_a_log();
    dispatch("paced");
    dispatch("rsos");
    dispatch("fifo");
    certify("scratch/own.json");
    verify("scratch/own.json");
    verify("pace.json");
    verify("false.json");
    return 0;
}

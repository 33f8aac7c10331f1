/* A user's program, which calls every function of release 1.0 through that release's header.
 * What a seed decides is printed to the last bit. */
#include "alphapoint.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { JOBS = 4, MACHINES = 2, RUNS = 3000, SEED = 11 };

static alp_error error;

static void must(alp_status status) {
    if (status == ALP_OK)
        return;
    puts(error.message);
    exit(1);
}

static void simulate(const char *name, const alp_instance *instance, const alp_kernel *kernel,
                     alp_policy *policy) {
    double guarantee;
    double cost;
    double standard_error;
    must(alp_policy_guarantee(policy, kernel, &guarantee, &error));
    must(alp_simulate(instance, policy, RUNS, SEED, 0, &cost, &standard_error, &error));
    printf("%s: guarantee %.8f, cost %.17g, error %.17g\n", name, guarantee, cost, standard_error);
    alp_policy_free(policy);
}

static void simulate_policies(const alp_instance *instance, const alp_kernel *kernel) {
    static const char *const names[] = {"rsos", "dsos", "wsept", "fifo"};
    static const double heights[] = {1, 3, 2};
    alp_policy *policy;
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        must(alp_policy_named(names[k], &policy, &error));
        simulate(names[k], instance, kernel, policy);
    }
    must(alp_policy_best_alpha(kernel, &policy, &error));
    simulate("best alpha", instance, kernel, policy);
    must(alp_policy_best_density(kernel, &policy, &error));
    simulate("best density", instance, kernel, policy);
    must(alp_policy_from_alpha(0.5, &policy, &error));
    simulate("alpha", instance, kernel, policy);
    must(alp_policy_from_steps(heights, sizeof heights / sizeof *heights, &policy, &error));
    simulate("steps", instance, kernel, policy);
}

static void study_a_file(void) {
    alp_instance *instance;
    alp_kernel *kernel;
    double surrogate;
    must(alp_instance_read("families.csv", &instance, &error));
    must(alp_kernel_new(ALP_KERNEL_CV2, 2, &kernel, &error));
    must(alp_surrogate(instance, &surrogate, &error));
    printf("%zu jobs, %zu machines, surrogate %.8f\n", alp_instance_jobs(instance),
           alp_instance_machines(instance), surrogate);
    simulate_policies(instance, kernel);
    alp_kernel_free(kernel);
    alp_instance_free(instance);
}

static void study_a_text(void) {
    static const char text[] = "r,w,p,dist,colour\n0,1,4,exp,red\n1,3,2,exp,blue\n";
    alp_instance *instance;
    alp_kernel *kernel;
    alp_policy *policy;
    double bound;
    must(alp_instance_parse(text, strlen(text), &instance, &error));
    must(alp_lower_bound(instance, &bound, &error));
    printf("lower bound %.6f, colour is noted: %d\n", bound,
           strstr(alp_instance_notes(instance), "colour") != NULL);
    must(alp_kernel_of_instance(instance, &kernel, &error));
    must(alp_policy_best_alpha(kernel, &policy, &error));
    simulate("its own best alpha", instance, kernel, policy);
    alp_kernel_free(kernel);
    alp_instance_free(instance);
}

static void dispatch(const char *name) {
    static const double means[JOBS][MACHINES] = {{4, 5}, {3, 2}, {1, 6}, {2, 2}};
    alp_policy *policy;
    alp_dispatcher *dispatcher;
    uint64_t job;
    size_t machine;
    double time;
    must(alp_policy_named(name, &policy, &error));
    must(alp_dispatcher_new(policy, MACHINES, SEED, &dispatcher, &error));
    for (int j = 0; j < JOBS; j++)
        must(alp_dispatcher_submit(dispatcher, 0, 1 + j, means[j], &job, &machine, &error));
    double now = 0;
    for (machine = 0; machine < MACHINES; machine++)
        while (alp_dispatcher_next(dispatcher, machine, &job, &time)) {
            printf("%s: job %d on machine %zu at %.17g\n", name, (int)job, machine, time);
            now = time > now ? time : now;
            must(alp_dispatcher_start(dispatcher, machine, now, &error));
            now += 0.25;
            must(alp_dispatcher_complete(dispatcher, machine, now, &error));
        }
    alp_dispatcher_free(dispatcher);
    alp_policy_free(policy);
}

static void verify(const char *path) {
    alp_proof proof;
    must(alp_verify(path, &proof, &error));
    printf("%s: %d\n", path, (int)proof);
}

int main(void) {
    alp_kernel *kernel = NULL;
    printf("major version %c\n", alp_version()[0]);
    printf("a negative parameter: %d\n", (int)alp_kernel_new(ALP_KERNEL_CV2, -1, &kernel, NULL));
    study_a_file();
    study_a_text();
    dispatch("rsos");
    dispatch("wsept");
    verify("steps.json");
    verify("false.json");
    return 0;
}

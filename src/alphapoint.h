/* alphapoint: performance guarantees for stochastic online scheduling.
 *
 * A function that can fail returns an alp_status and, unless `error` is NULL, describes the
 * failure there. Other pointers must not be NULL, except in the free functions and where it says
 * so. The library never prints and keeps no global state. Threads may share an object that is
 * passed as const. */
#ifndef ALPHAPOINT_H
#define ALPHAPOINT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ALP_VERSION "1.2.0"

#if defined(__GNUC__)
#define ALP_API __attribute__((visibility("default")))
#else
#define ALP_API
#endif

/* The version of the library that is linked, as in ALP_VERSION. */
ALP_API const char *alp_version(void);

/* ---- Errors ---- */

typedef enum alp_status {
    ALP_OK = 0,
    ALP_INVALID = 1,   /* a bad argument or bad input */
    ALP_TOO_LARGE = 2, /* past a documented limit */
    ALP_NO_MEMORY = 3,
    ALP_SYSTEM = 4,  /* a read, a write, a thread or a child process failed */
    ALP_SOLVER = 5,  /* a numerical method gave no trustworthy answer */
    ALP_STOPPED = 6, /* the caller's progress function asked to stop */
    ALP_RULE_FAILED =
        7 /* a callback of an alp_rule failed, or gave an answer that is not allowed */
} alp_status;

typedef struct alp_error {
    char message[1024];
} alp_error;

/* ---- Kernels: what is assumed about the durations ---- */

typedef struct alp_kernel alp_kernel;

typedef enum alp_kernel_kind {
    ALP_KERNEL_CV2 = 0,       /* CV^2 <= parameter, with the paper's bound */
    ALP_KERNEL_NBUE = 1,      /* parameter-NBUE, with the paper's bound */
    ALP_KERNEL_CV2_SHARP = 2, /* the same two classes, with the smallest valid bounds */
    ALP_KERNEL_NBUE_SHARP = 3
} alp_kernel_kind;

/* The parameter may be INFINITY. */
ALP_API alp_status alp_kernel_new(alp_kernel_kind kind, double parameter, alp_kernel **kernel,
                                  alp_error *error);
ALP_API void alp_kernel_free(alp_kernel *kernel);

/* ---- Policies and their guarantees ---- */

typedef struct alp_policy alp_policy;

/* A policy that needs no tuning: "paced", "rsos", "dsos", "wsept", "fifo", "gupta", "schulz-dsos",
 * "schulz-rsos" or "wsept-shared". */
ALP_API alp_status alp_policy_named(const char *name, alp_policy **policy, alp_error *error);
/* Any policy of the command but "custom", tuned for the kernel's class or instance. As in the
 * command, the name says whether it takes the paper's bound or the sharp one. */
ALP_API alp_status alp_policy_tuned(const char *name, const alp_kernel *kernel, alp_policy **policy,
                                    alp_error *error);
/* The deterministic and the randomized policy with the smallest guarantee on one machine. */
ALP_API alp_status alp_policy_best_alpha(const alp_kernel *kernel, alp_policy **policy,
                                         alp_error *error);
ALP_API alp_status alp_policy_best_density(const alp_kernel *kernel, alp_policy **policy,
                                           alp_error *error);
/* SOS(alpha), for alpha in (0, 1]. */
ALP_API alp_status alp_policy_from_alpha(double alpha, alp_policy **policy, alp_error *error);
/* RSOS(f), where f has `count` equal steps. The heights are scaled to average 1. */
ALP_API alp_status alp_policy_from_steps(const double *heights, size_t count, alp_policy **policy,
                                         alp_error *error);
/* Paced WSEPT, for alpha in (0, 1]. */
ALP_API alp_status alp_policy_from_pace(double alpha, alp_policy **policy, alp_error *error);
/* The same for any policy that keeps a pace: "paced", "lookahead" or "paced-shared". */
ALP_API alp_status alp_policy_with_pace(const char *name, double alpha, alp_policy **policy,
                                        alp_error *error);
ALP_API void alp_policy_free(alp_policy *policy);

/* The policy's fixed alpha or its pace, or NAN. Only "megow" depends on the number of machines. */
ALP_API double alp_policy_alpha(const alp_policy *policy, size_t machines);
/* Returns the number of equal steps of the density from which it draws alpha, or 0. The heights are
 * valid as long as the policy. */
ALP_API size_t alp_policy_density(const alp_policy *policy, const double **heights);

/* The one-machine guarantee c for jobs within the kernel, or INFINITY if we prove none. */
ALP_API alp_status alp_policy_guarantee(const alp_policy *policy, const alp_kernel *kernel,
                                        double *guarantee, alp_error *error);

/* Each is INFINITY if we prove none. */
typedef struct alp_ratios {
    /* The expected cost is at most a R + d (surrogate - R), where R is the sum of weight * release.
     */
    double a, d;
    double unrelated;        /* on unrelated machines, against every policy */
    double fixed_assignment; /* the same against policies that assign in advance */
} alp_ratios;

ALP_API alp_status alp_policy_ratios(const alp_policy *policy, const alp_kernel *kernel,
                                     alp_ratios *ratios, alp_error *error);

/* The machines, and the policies that ours is compared with. */
typedef enum alp_setting {
    ALP_SETTING_SINGLE = 0,          /* one machine, against every policy */
    ALP_SETTING_IDENTICAL = 1,       /* identical machines, against every policy */
    ALP_SETTING_UNRELATED = 2,       /* unrelated machines, against every policy */
    ALP_SETTING_FIXED_ASSIGNMENT = 3 /* the same, against policies that assign in advance */
} alp_setting;

/* The least ratio that any of our theorems gives the policy, or INFINITY. Its expected cost is at
 * most this times that of any policy that the setting compares it with. `machines` is the number of
 * identical machines, or 0 for any number. Of the kernel only its class or instance counts. */
ALP_API alp_status alp_policy_competitive_ratio(const alp_policy *policy, const alp_kernel *kernel,
                                                alp_setting setting, size_t machines, double *ratio,
                                                alp_error *error);

/* ---- Your own policy ---- */

/* A job as a rule sees it. Its duration is not known. */
typedef struct alp_job {
    uint64_t id; /* counts the jobs from 0 in the order of their releases */
    double release, weight;
    double mean; /* on this machine; in `assign`, the least on any */
} alp_job;

/* A machine and its queue, so far in the present run. */
typedef struct alp_machine {
    size_t index;
    size_t machines;              /* that serve the queue: 1, or all if it is shared */
    size_t waiting, running;      /* numbers of jobs */
    double assigned;              /* the sum of the means of the jobs that came to the queue */
    double started;               /* the same of those that have started */
    double last_start, last_mean; /* of the job that started last, or 0 */
} alp_machine;

/* Each callback returns 0, or anything else to end the library's call with ALP_RULE_FAILED. The
 * pointers that it is given last only until it returns.
 *
 * The library repeats runs, and may play one queue to its end before the next. So an answer should
 * depend only on the arguments, and on the earlier calls for the same queue in the same run. */
typedef struct alp_rule {
    const char *name; /* it is copied; 1 to 63 bytes */
    void *state;      /* is passed to the callbacks, and must outlive the policy */
    /* Asked whenever a machine is free and jobs wait, and again after each event. `waiting` is in
     * the order of arrival. Sets `chosen` to a place in it, and `start` to when that job starts if
     * nothing happens first. `start` comes set to `now`, and INFINITY waits for the next event.
     * NULL stands for WSEPT. */
    int (*choose)(void *state, double now, const alp_job *waiting, size_t count,
                  const alp_machine *machine, size_t *chosen, double *start);
    /* Asked at each release. Sets `chosen` to one of the `count` machines. `means` has the job's
     * mean on each, and INFINITY where it cannot run. NULL stands for the paper's greedy rule. */
    int (*assign)(void *state, const alp_job *job, const double *means, const alp_machine *machines,
                  size_t count, size_t *chosen);
    int shared; /* not 0: identical machines share one queue, and `assign` must be NULL */
    /* If it is 0, the callbacks run only on the thread that called the library. Otherwise several
     * threads may call them at once, for different runs, with the same `state`. */
    int thread_safe;
} alp_rule;

/* The policy goes wherever a built-in one does. It has no guarantee. */
ALP_API alp_status alp_policy_from_rule(const alp_rule *rule, alp_policy **policy,
                                        alp_error *error);

/* ---- Certificates ---- */

typedef enum alp_proof { ALP_PROVED = 0, ALP_FALSE = 1, ALP_UNDECIDED = 2 } alp_proof;

/* Proves the policy's guarantee for the kernel's class, and writes the certificate. If `unrelated`
 * is not 0, the guarantee is the ratio on unrelated machines. An instance's kernel has no class. */
ALP_API alp_status alp_certify(const alp_policy *policy, const alp_kernel *kernel, int unrelated,
                               const char *path, alp_error *error);
/* Checks a certificate file. ALP_OK says that it was read; `proof` says whether it proves its
 * claim. After ALP_FALSE the claim may still be true. */
ALP_API alp_status alp_verify(const char *path, alp_proof *proof, alp_error *error);

/* ---- Instances and simulation ---- */

typedef struct alp_instance alp_instance;

/* Reads a table or a trace, from a file or from `size` bytes in memory. */
ALP_API alp_status alp_instance_read(const char *path, alp_instance **instance, alp_error *error);
ALP_API alp_status alp_instance_parse(const void *bytes, size_t size, alp_instance **instance,
                                      alp_error *error);
/* The same with the command's options, as names and values in turn and then NULL, such as
 * {"column", "mean=Elapsed", "group-by", "User", NULL}. If `bytes` is not NULL it is read in place
 * of the file, and `path` only names it in messages. */
ALP_API alp_status alp_instance_load(const char *path, const void *bytes, size_t size,
                                     const char *const *options, alp_instance **instance,
                                     alp_error *error);
/* From arrays, which are copied. `means` has a row of `machines` numbers for each job, with
 * INFINITY where it cannot run. `cv2` has the same layout, and `family` is a name such as
 * "lognormal". As with a file's columns, each array but `means` may be NULL, and so may `family`.
 */
ALP_API alp_status alp_instance_new(size_t jobs, size_t machines, const double *releases,
                                    const double *weights, const double *means, const char *family,
                                    const double *cv2, alp_instance **instance, alp_error *error);

/* A random instance, as from the command `generate`. */
typedef struct alp_recipe {
    size_t jobs, machines;
    int identical;      /* each job has one mean for all machines */
    double load;        /* the rate of work over the capacity; INFINITY releases all jobs at 0 */
    const char *family; /* of the durations; NULL is "gamma" */
    double cv2;         /* 0 makes the durations fixed */
    uint64_t seed;
} alp_recipe;

ALP_API alp_status alp_instance_generate(const alp_recipe *recipe, alp_instance **instance,
                                         alp_error *error);
/* Writes a CSV file that reads back as the same instance, whole or not at all. */
ALP_API alp_status alp_instance_write(const alp_instance *instance, const char *path,
                                      alp_error *error);
ALP_API void alp_instance_free(alp_instance *instance);
ALP_API size_t alp_instance_jobs(const alp_instance *instance);
ALP_API size_t alp_instance_machines(const alp_instance *instance);
/* What the reader ignored or assumed, one remark a line. Valid as long as the instance. */
ALP_API const char *alp_instance_notes(const alp_instance *instance);

/* The smallest kernel that covers the instance's own distributions. */
ALP_API alp_status alp_kernel_of_instance(const alp_instance *instance, alp_kernel **kernel,
                                          alp_error *error);
/* The sum of w (M + mean / 2) after greedy assignment: what a guarantee multiplies. */
ALP_API alp_status alp_surrogate(const alp_instance *instance, double *surrogate, alp_error *error);
/* A number that the expected cost of no policy is below. */
ALP_API alp_status alp_lower_bound(const alp_instance *instance, double *bound, alp_error *error);

/* The exact expected cost of the best policy, or if `fixed_assignment` is not 0, of the best that
 * assigns in advance. It needs few jobs, and durations that are fixed or whole numbers. */
ALP_API alp_status alp_optimum(const alp_instance *instance, int fixed_assignment, double *cost,
                               alp_error *error);

/* The policy's expected cost, without sampling. It needs few jobs, and durations with finitely many
 * values. A rule's answers must depend only on the run so far. */
ALP_API alp_status alp_expected_cost(const alp_instance *instance, const alp_policy *policy,
                                     double *cost, alp_error *error);

/* Where and when a job ran. */
typedef struct alp_placement {
    size_t machine;
    double start, completion;
} alp_placement;

/* One run, as from the command `schedule`. `jobs` gets a placement for each job, in the instance's
 * order, and `cost` the total weighted completion time. */
ALP_API alp_status alp_schedule(const alp_instance *instance, const alp_policy *policy,
                                uint64_t seed, alp_placement *jobs, double *cost, alp_error *error);

/* The mean of the total weighted completion time over `runs` runs. One seed gives every policy
 * the same durations. `threads` = 0 uses every core. One run has the standard error NAN. */
ALP_API alp_status alp_simulate(const alp_instance *instance, const alp_policy *policy,
                                uint64_t runs, uint64_t seed, unsigned threads, double *cost,
                                double *standard_error, alp_error *error);

typedef struct alp_estimate {
    double cost, standard_error;
    double flow;                         /* the cost less the sum of weight * release */
    double difference, difference_error; /* this cost less the first policy's, in the same runs */
    int violated; /* the cost exceeds its bound by a and d; false alarms are below 1e-6 */
    int reliable; /* 0 if outcomes too rare for these runs may move the cost beyond its error */
} alp_estimate;

/* Runs 1 to 16 policies on the same durations, and gives an estimate for each. */
ALP_API alp_status alp_compare(const alp_instance *instance, const alp_policy *const *policies,
                               size_t count, uint64_t runs, uint64_t seed, unsigned threads,
                               alp_estimate *estimates, alp_error *error);

/* The cost of each of those runs: `costs` gets `runs` numbers for one policy after another. */
ALP_API alp_status alp_run_costs(const alp_instance *instance, const alp_policy *const *policies,
                                 size_t count, uint64_t runs, uint64_t seed, unsigned threads,
                                 double *costs, alp_error *error);

/* ---- Studies over many instances ---- */

/* Means over the instances of a sweep. A half-width is that of a 95% interval. */
typedef struct alp_sweep_row {
    double ratio, ratio_half_width;            /* the expected cost over a lower bound */
    double mean_flow, mean_flow_half_width;    /* the weighted mean of completion less release */
    double relative_flow, relative_half_width; /* the same over the first policy's */
    int reliable;                              /* as in alp_estimate */
} alp_sweep_row;

/* One point of the command `sweep`: runs 1 to 16 policies `runs` times on each of `instances`
 * instances of the recipe, and gives a row for each policy. A policy that was tuned for a kernel is
 * tuned again, for the recipe's durations. */
ALP_API alp_status alp_sweep(const alp_recipe *recipe, uint64_t instances,
                             const alp_policy *const *policies, size_t count, uint64_t runs,
                             unsigned threads, alp_sweep_row *rows, alp_error *error);

/* Searches for the instance on which the policy is furthest from optimal, as the command
 * `worst-case` does. The durations are of the kernel's class. It tries `budget` instances, or with
 * 0 as many as the command. `ratio` is a floor under the policy's true worst case, up to its
 * standard error. The caller frees the instance, which is NULL after a failure. */
ALP_API alp_status alp_worst_case(const alp_policy *policy, const alp_kernel *kernel,
                                  size_t machines, uint64_t budget, uint64_t seed, double *ratio,
                                  double *standard_error, alp_instance **instance,
                                  alp_error *error);

/* ---- Online use ----
 *
 * Report events in the order of time, and at equal times submit jobs before starting any.
 * Jobs are numbered from 0 as they are submitted, and machines from 0. A call that returns
 * ALP_INVALID has changed nothing. After any other failure, the dispatcher can only be freed. */

typedef struct alp_dispatcher alp_dispatcher;

/* The machine of a job that waits in a queue which all machines share. */
#define ALP_ANY_MACHINE SIZE_MAX

/* The policy must be online, as all but "mohring" and "skutella" are, and outlive the dispatcher.
 */
ALP_API alp_status alp_dispatcher_new(const alp_policy *policy, size_t machines, uint64_t seed,
                                      alp_dispatcher **dispatcher, alp_error *error);
ALP_API void alp_dispatcher_free(alp_dispatcher *dispatcher);

/* Assigns a job at once. `means` has its expected duration on each machine, and INFINITY where
 * it cannot run. A policy for identical machines needs them all equal. */
ALP_API alp_status alp_dispatcher_submit(alp_dispatcher *dispatcher, double release, double weight,
                                         const double *means, uint64_t *job, size_t *machine,
                                         alp_error *error);
/* Returns 1 and says which job the machine starts next, and when, unless another is submitted by
 * then. Returns 0 if the machine is busy, has no job or does not exist. A shared queue offers its
 * next job to one machine, so ask them all after each event. */
ALP_API int alp_dispatcher_next(const alp_dispatcher *dispatcher, size_t machine, uint64_t *job,
                                double *time);
/* Reports that the job named by alp_dispatcher_next has started, at its time or later. */
ALP_API alp_status alp_dispatcher_start(alp_dispatcher *dispatcher, size_t machine, double time,
                                        alp_error *error);
/* Reports that the machine has finished its job. */
ALP_API alp_status alp_dispatcher_complete(alp_dispatcher *dispatcher, size_t machine, double time,
                                           alp_error *error);

#ifdef __cplusplus
}
#endif

#endif

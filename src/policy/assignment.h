/* An assignment rule decides where a job waits. An online rule is told of each release, and an
 * offline rule sees the whole instance. The rules that several policies use are under assign/. */
#pragma once

#include "policy/plan.h"
#include "policy/station.h"

/* The random numbers that a policy may use for one job in one run. */
typedef struct {
    double alpha; /* from the policy's density */
    double pick;  /* uniform in (0, 1), for the choice of a machine */
} Lot;

/* A job's lot in `schedule` and in the dispatcher. It depends on the seed and the job's id alone.
 */
Lot lot_of(const Policy *policy, uint64_t seed, uint64_t id);

/* A job at its release. */
typedef struct {
    uint64_t id; /* counts the releases */
    Instant release;
    double weight;
    const Option *options; /* the machines that can run it, in rising order */
    size_t option_count;
    Lot lot;
    const Stations *stations; /* NULL unless the rule adapts */
} NewJob;

/* What an online rule is opened with. */
typedef struct {
    const Policy *policy;
    size_t machines;
    PieceSink sink;
} Opening;

struct AssignmentRule {
    bool needs_identical;
    bool shared; /* all machines serve one queue */
    bool pooled; /* all machines have one virtual schedule, which is as fast as they are together */
    bool adapts; /* it looks at the real machines, so no plan can be made for it */
    const char *pieces; /* what its virtual schedule is, for a chart; NULL if it has none */
    /* Says why the rule cannot run on an instance, if it cannot. It may be NULL. */
    Status (*check)(const Policy *policy, const Instance *instance, Error *err);

    /* An online rule has a state of so many bytes, at first all zero. `close` is called even if
     * `open` has failed. */
    size_t state_size;
    Status (*open)(void *state, const Opening *opening, Error *err);
    Status (*assign)(void *state, const NewJob *job, Choice *choice, Error *err);
    void (*close)(void *state);
    /* Runs the virtual schedules to their ends. NULL if there are none. */
    Status (*finish)(void *state, Error *err);
    /* The preemptive virtual schedule that holds a machine's jobs. NULL if there is none. */
    const VirtualSchedule *(*schedule_of)(const void *state, size_t machine);

    /* An offline rule has this in their place. It fills in an empty plan. */
    Status (*plan_offline)(const Policy *policy, const Progress *progress, Plan *plan, Error *err);

    /* A rule that draws machines makes each run's choices from its plan and the jobs' lots. Both
     * arrays are by id. NULL for any other rule. */
    Status (*draw)(const Plan *plan, const Lot *lots, Choice *choices, Error *err);
};

/* assign/greedy.c: the paper's rule. */
extern const AssignmentRule greedy_assignment;
/* assign/shared.c: one queue for all machines, and a machine drawn uniformly. */
extern const AssignmentRule shared_assignment, lottery_assignment;

/* An online rule at work. */
typedef struct {
    const AssignmentRule *rule;
    void *state;
    Option *options; /* room for one job's */
    Pool pool;
} Assigner;

Status assigner_init(Assigner *assigner, const AssignmentRule *rule, const Opening *opening,
                     Error *err);
void assigner_free(Assigner *assigner);
/* The job with this id of an instance. Its options last until the next call. */
NewJob assigner_job(Assigner *assigner, const Instance *instance, uint64_t id);

/* The job as a station receives it. */
static inline Pending pending_of(const Station *station, const Choice *choice, Instant release,
                                 double weight, Lot lot) {
    return (Pending){.priority = choice->priority,
                     .weight = weight,
                     .mean = choice->option.mean,
                     .ready = release,
                     .alpha = lot.alpha > 0 ? lot.alpha : station->alpha,
                     .place = choice->place};
}

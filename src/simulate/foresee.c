#include "simulate/foresee.h"

#include "model/workload.h"
#include "simulate/timeline.h"

#include <gsl/gsl_math.h>

/* A pilot is one run of a policy, on which the effect of each rare outcome is worked out. These
 * keep the search to milliseconds on small instances, and to one schedule on large ones. */
enum {
    MAX_PILOTS = 32,
    PILOT_JOBS = 2000,       /* in all pilots of a policy together */
    MAX_PROBED_JOBS = 128,   /* above this, no short durations are tried */
    MAX_SEPARATE_JOBS = 5000 /* above this, dsos's pilot stands in for every policy's */
};
/* No permitted number of runs would meet an outcome this rare. */
static const double NEVER = 1e-18;

/* The upper tail of a shape, in cells that grow by a factor of √2. Each stands for its upper end,
 * so the effects err upward. The longest tail, Pareto's, takes about 70. */
enum { MAX_CELLS = 128 };

typedef struct {
    const Shape *shape;
    size_t count;
    Outcome cell[MAX_CELLS];
} UpperTail;

static void upper_tail_of(const Shape *shape, UpperTail *tail) {
    if (tail->shape == shape)
        return;
    tail->shape = shape;
    tail->count = 0;
    double excess = fmin(1, sqrt(shape->cv2));
    double above = shape_survival(shape, 1 + excess);
    while (above > NEVER && tail->count < MAX_CELLS) {
        excess *= M_SQRT2;
        double beyond = shape_survival(shape, 1 + excess);
        if (beyond < above)
            tail->cell[tail->count++] = (Outcome){1 + excess, above - beyond};
        above = beyond;
    }
}

/* Each long duration of each job, and the shortest if it has a probability of its own. The pilot
 * counts for `share` of all pilots. */
static Status add_delays(const Instance *instance, const Schedule *pilot, double share,
                         Hazards *hazards, Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Slot *slots = POOL_NEW(&pool, Slot, instance->jobs.count + 1);
    UpperTail *tail = POOL_NEW(&pool, UpperTail, 1);
    TRY(pool_check(&pool, err));
    TRY(timeline_make(instance, pilot, slots, err));
    for (size_t k = 0; k < instance->jobs.count; k++) {
        const Placement *placed = &pilot->jobs[slots[k].job];
        Option option = instance_option_on(instance, slots[k].job, placed->machine);
        double held = timeline_held_weight(slots, k);
        upper_tail_of(instance_shape(instance, option), tail);
        for (const Outcome *cell = tail->cell; cell < tail->cell + tail->count; cell++) {
            double delay = cell->duration * option.mean - placed->duration;
            if (delay > 0)
                hazards_add(hazards, share * cell->probability, held * delay,
                            timeline_spillover(slots, k, delay));
        }
        if (shape_outcome_count(tail->shape) > 1) {
            Outcome shortest = shape_outcome(tail->shape, option.mean, 0);
            hazards_add(hazards, share * shortest.probability,
                        held * (placed->duration - shortest.duration), 0);
        }
    }
    return ALP_OK;
}

/* A pilot that is run again with one duration changed. */
typedef struct {
    Scheduler *scheduler;
    uint64_t seed;
    double *durations; /* the pilot's, in file order */
    double flow;
} Replay;

static Status rise_with(Replay *replay, size_t job, double duration, double *rise, Error *err) {
    AUTO(schedule_free) Schedule schedule = {0};
    double before = replay->durations[job];
    replay->durations[job] = duration;
    TRY(scheduler_run(replay->scheduler, replay->seed, replay->durations, &schedule, err));
    replay->durations[job] = before;
    *rise = schedule.flow - replay->flow;
    return ALP_OK;
}

/* If the job ends early, a queue can start a long job just before an urgent one arrives. Tries a
 * duration of nearly 0, and then finds by bisection how short it must be to do that harm. */
static Status add_early_end(Replay *replay, Option option, Hazards *hazards, Error *err) {
    enum { BISECTIONS = 8 }; /* of the logarithm, which leaves a factor of 1.2 */
    const Shape *shape = instance_shape(replay->scheduler->player.instance, option);
    double harmful = NEVER;
    double harmless = 1;
    double worst = 0;
    if (shape->cv2 > 0)
        TRY(rise_with(replay, option.job, harmful * option.mean, &worst, err));
    if (worst <= 0)
        return ALP_OK;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = sqrt(harmful * harmless);
        double rise;
        TRY(rise_with(replay, option.job, middle * option.mean, &rise, err));
        if (rise > worst / 2)
            harmful = middle;
        else
            harmless = middle;
    }
    hazards_add(hazards, 1 - shape_survival(shape, harmless), 0, worst);
    return ALP_OK;
}

static Status add_early_ends(Scheduler *scheduler, uint64_t seed, const Schedule *pilot,
                             Hazards *hazards, Error *err) {
    const Instance *instance = scheduler->player.instance;
    AUTO(pool_free) Pool pool = {0};
    Replay replay = {scheduler, seed, POOL_NEW(&pool, double, instance->jobs.count), pilot->flow};
    TRY(pool_check(&pool, err));
    for (size_t j = 0; j < instance->jobs.count; j++)
        replay.durations[j] = pilot->jobs[j].duration;
    for (size_t j = 0; j < instance->jobs.count; j++)
        TRY(add_early_end(&replay, instance_option_on(instance, j, pilot->jobs[j].machine), hazards,
                          err));
    return ALP_OK;
}

static Status add_durations(const Instance *instance, const Policy *policy,
                            const Progress *progress, Hazards *hazards, Error *err) {
    size_t jobs = instance->jobs.count;
    uint64_t pilots = GSL_MIN(MAX_PILOTS, 1 + PILOT_JOBS / jobs);
    AUTO(scheduler_free) Scheduler scheduler = {0};
    TRY(scheduler_init(&scheduler, instance, policy, progress, err));
    for (uint64_t seed = 0; seed < pilots; seed++) {
        AUTO(schedule_free) Schedule pilot = {0};
        TRY(scheduler_run(&scheduler, seed, NULL, &pilot, err));
        TRY(add_delays(instance, &pilot, 1 / (double)pilots, hazards, err));
        if (seed == 0 && jobs <= MAX_PROBED_JOBS)
            TRY(add_early_ends(&scheduler, seed, &pilot, hazards, err));
    }
    return ALP_OK;
}

static double finishing_weight(const Plan *plan, const Piece *piece) {
    return piece_is_last(piece) ? plan_job(plan, piece->id)->weight : 0;
}

/* With its alpha in an early piece, a job starts before those that interrupt it in the virtual
 * schedule, and holds each of them up by as much as its mean. */
static Status add_small_alphas(const Plan *plan, const Steps *density, Hazards *hazards,
                               Error *err) {
    AUTO(pool_free) Pool pool = {0};
    double *weight_after = POOL_NEW(&pool, double, plan->instance->jobs.count);
    TRY(pool_check(&pool, err));
    for (size_t i = 0; i < plan->machines; i++) {
        double later = 0; /* the weight that finishes in the pieces after this one */
        for (size_t k = plan->pieces[i].count; k--;) {
            const Piece *piece = &plan->pieces[i].at[k];
            later += finishing_weight(plan, piece);
            if (piece_is_last(piece)) {
                weight_after[piece->id] = later;
                continue;
            }
            double mean = plan_virtual_mean(plan, piece->id);
            double done = mean - piece->left;
            double from = steps_cdf(density, done / mean);
            double to = steps_cdf(density, (done + piece->length) / mean);
            /* If most runs start the job by then, that is the rule and no hazard. */
            if (to <= 0.5)
                hazards_add(hazards, to - from, 0, (later - weight_after[piece->id]) * mean);
        }
    }
    return ALP_OK;
}

static Status add_stand_in(const Instance *instance, Hazards *hazards, Error *err) {
    AUTO(policy_free) Policy dsos = {0};
    TRY(policy_ready(POLICY_DSOS, NULL, &dsos, err));
    return add_durations(instance, &dsos, NULL, hazards, err);
}

Status foresee_hazards(const Plan *plan, const Policy *policies, size_t count,
                       const Progress *progress, Hazards *hazards, Error *err) {
    const Instance *instance = plan->instance;
    bool random_durations = workload_cv2(instance) > 0;
    bool separate = instance->jobs.count <= MAX_SEPARATE_JOBS;
    hazards[0] = (Hazards){.unit = plan->surrogate_flow > 0 ? plan->surrogate_flow : 1};
    if (random_durations && !separate)
        TRY(add_stand_in(instance, &hazards[0], err));
    for (size_t p = 1; p < count; p++)
        hazards[p] = hazards[0];
    for (size_t p = 0; p < count; p++) {
        if (random_durations && separate)
            TRY(add_durations(instance, &policies[p], progress, &hazards[p], err));
        if (!policy_draws_alpha(&policies[p]))
            continue;
        AUTO(plan_free) Plan own = {0};
        const Plan *own_plan;
        TRY(plan_beside(plan, &policies[p], progress, &own, &own_plan, err));
        TRY(add_small_alphas(own_plan, &policies[p].density, &hazards[p], err));
    }
    return ALP_OK;
}

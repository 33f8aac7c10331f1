/* What must hold on each sampled run of an alpha-point policy, and for each job over many. */
#include "analysis/validate/checks.h"

#include "policy/schedule.h"

enum { WATCHED_JOBS = 50 };
/* Relative: one time is a sum of a few roundings, and the other of one for each job before it. */
static const double POINT_ROUNDING = 1e-12;
static const double COMPLETION_ROUNDING = 1e-11;

typedef struct {
    const Plan *plan;
    double *done; /* by id: the work that the virtual schedule has done by some alpha-point */
} Paths;

static const Placement *placement(const Plan *plan, const Schedule *schedule, uint64_t id) {
    return &schedule->jobs[plan->instance->arrival[id]];
}

/* Walks the plan's pieces up to the job's alpha-point, and not the dispatcher's idea of it. */
static Status check_job(Validator *v, const Paths *paths, const Schedule *schedule, size_t id) {
    const Plan *plan = paths->plan;
    const Placement *placed = placement(plan, schedule, id);
    const Piece *first = plan->pieces[placed->machine].at;
    const Piece *last = first;
    double mean = plan->choice[id].option.mean;
    while (last->id != id || !piece_reaches(last, mean, placed->alpha))
        last++;
    double point = last->start.high + alpha_offset(last->left, mean, placed->alpha);
    double bound = point;
    for (const Piece *piece = first; piece < last; piece++)
        paths->done[piece->id] += piece->length;
    paths->done[id] = placed->alpha * mean;
    for (const Piece *piece = first; piece <= last; piece++) {
        const Placement *other = placement(plan, schedule, piece->id);
        double own_mean = plan->choice[piece->id].option.mean;
        double past = paths->done[piece->id] - other->alpha * own_mean;
        if (paths->done[piece->id] > 0 && past >= -VALUE_ROUNDING * own_mean)
            bound += fmax(0, other->duration - past);
        paths->done[piece->id] = 0;
    }
    TRY(check_at_most(v, CHECK_ALPHA_POINT, point, placed->start, POINT_ROUNDING * point));
    return check_at_most(v, CHECK_COMPLETION_TIME, placed->completion, bound,
                         COMPLETION_ROUNDING * bound);
}

size_t path_count(const Validator *v, const Policy *policy) {
    double most_paths = v->quick ? 400 : 2000;
    double most_jobs = v->quick ? 2e3 : 4e4;
    size_t count = (size_t)fmin(most_paths, most_jobs / (double)v->instance->jobs.count);
    /* Only a drawn alpha needs many, for each job's mean. */
    return 1 + (policy_is_random(policy) ? count : count / 10);
}

Status path_run(const Validator *v, const Policy *policy, size_t path, Schedule *schedule) {
    const int path_bits = 20; /* more than path_count needs */
    return schedule_run(v->instance, policy, v->seed << path_bits | path, false, schedule, v->err);
}

/* Of completion / bound - 1, over the paths. */
typedef struct {
    double sum, squares;
} Excess;

static Status check_mean(Validator *v, Excess excess, double runs) {
    double mean = excess.sum / runs;
    double error = sqrt(fmax(0, excess.squares / runs - mean * mean) / (runs - 1));
    bool exceeds = evidence_of_excess(excess.sum, excess.squares, TEST_FALSE_ALARM);
    return check_sampled(v, CHECK_RSOS_PER_JOB, (Sampled){1 + mean, error, runs, exceeds}, 1);
}

Status check_alpha_point_paths(Validator *v, const Plan *plan, const Policy *policy,
                               Constants constants) {
    if (!WANTS(v, CHECK_ALPHA_POINT, CHECK_COMPLETION_TIME, CHECK_RSOS_PER_JOB))
        return ALP_OK;
    size_t jobs = plan->instance->jobs.count;
    size_t stride = (jobs + WATCHED_JOBS - 1) / WATCHED_JOBS;
    size_t count = path_count(v, policy);
    AUTO(pool_free) Pool pool = {0};
    Paths paths = {plan, POOL_NEW(&pool, double, jobs)};
    double *ages = POOL_NEW(&pool, double, jobs);
    Excess watched[WATCHED_JOBS] = {0};
    TRY(pool_check(&pool, v->err));
    plan_mean_busy_ages(plan, ages);
    for (size_t path = 0; path < count; path++) {
        AUTO(schedule_free) Schedule schedule = {0};
        TRY(path_run(v, policy, path, &schedule));
        for (size_t id = 0; id < jobs; id += stride) {
            TRY(check_job(v, &paths, &schedule, id));
            double bound = constants.a * plan_job(plan, id)->release +
                           constants.d * (ages[id] + plan->choice[id].option.mean / 2);
            double excess = placement(plan, &schedule, id)->completion / bound - 1;
            watched[id / stride].sum += excess;
            watched[id / stride].squares += excess * excess;
        }
    }
    for (size_t id = 0; policy_is_random(policy) && id < jobs; id += stride)
        TRY(check_mean(v, watched[id / stride], (double)count));
    return ALP_OK;
}

/* What must hold on each sampled run of the dispatcher, and for each job over many. */
#include "analysis/validate/validator.h"

#include "policy/schedule.h"

enum { WATCHED_JOBS = 50 };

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
    const Piece *first = plan->pieces[placed->machine].at, *last = first;
    double mean = plan->choice[id].option.mean;
    while (last->id != id || !piece_reaches(last, mean, placed->alpha))
        last++;
    double point = last->start.high + alpha_offset(last->left, mean, placed->alpha), bound = point;
    for (const Piece *piece = first; piece < last; piece++)
        paths->done[piece->id] += piece->length;
    paths->done[id] = placed->alpha * mean;
    for (const Piece *piece = first; piece <= last; piece++) {
        const Placement *other = placement(plan, schedule, piece->id);
        double own_mean = plan->choice[piece->id].option.mean,
               past = paths->done[piece->id] - other->alpha * own_mean;
        if (paths->done[piece->id] > 0 && past >= -1e-9 * own_mean)
            bound += fmax(0, other->duration - past);
        paths->done[piece->id] = 0;
    }
    TRY(check_at_most(v, CHECK_ALPHA_POINT, point, placed->start, 1e-12 * point));
    return check_at_most(v, CHECK_COMPLETION_TIME, placed->completion, bound, 1e-11 * bound);
}

Status check_paths(Validator *v, const Plan *plan, const Policy *policy, double guarantee) {
    size_t jobs = plan->instance->jobs.count, stride = (jobs + WATCHED_JOBS - 1) / WATCHED_JOBS;
    bool random = policy_is_random(policy);
    size_t count = 1 + (size_t)fmin(v->quick ? 500 : 2000, (v->quick ? 4e3 : 4e4) / (double)jobs) /
                           (random ? 1 : 10);
    AUTO(pool_free) Pool pool = {0};
    Paths paths = {plan, POOL_NEW(&pool, double, jobs)};
    double *ages = POOL_NEW(&pool, double, jobs), sum[WATCHED_JOBS] = {0},
           squares[WATCHED_JOBS] = {0};
    TRY(pool_check(&pool, v->err));
    plan_mean_busy_ages(plan, ages);
    for (size_t path = 0; path < count; path++) {
        AUTO(schedule_free) Schedule schedule = {0};
        TRY(schedule_run(plan->instance, policy, v->seed << 20 | path, false, &schedule, v->err));
        for (size_t id = 0, w = 0; id < jobs; id += stride, w++) {
            TRY(check_job(v, &paths, &schedule, id));
            double bound = guarantee * (plan_job(plan, id)->release + ages[id] +
                                        plan->choice[id].option.mean / 2);
            double excess = placement(plan, &schedule, id)->completion / bound - 1;
            sum[w] += excess;
            squares[w] += excess * excess;
        }
    }
    double runs = (double)count;
    for (size_t w = 0; random && w * stride < jobs; w++) {
        double mean = sum[w] / runs,
               error = sqrt(fmax(0, squares[w] / runs - mean * mean) / (runs - 1));
        TRY(check_sampled(v, CHECK_RSOS_PER_JOB,
                          (Sampled){1 + mean, error, runs,
                                    evidence_of_excess(sum[w], squares[w], TEST_FALSE_ALARM)},
                          1));
    }
    return ALP_OK;
}

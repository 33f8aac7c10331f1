#include "simulate/track.h"

static Status init_alpha(Track *track, const Program *program, Pool *pool, Error *err) {
    const Plan *plan = program->plan;
    AUTO(pool_free) Pool scratch = {0};
    bool *started = POOL_NEW(&scratch, bool, plan->instance->jobs.count);
    track->turns = POOL_NEW(pool, Turn, plan->instance->jobs.count);
    track->first_turn = POOL_NEW(pool, size_t, program->chunks.count);
    TRY(pool_check(&scratch, err));
    TRY(pool_check(pool, err));
    size_t turns = 0, chunk = 0, index = 0;
    double alpha = track->policy->alpha;
    for (size_t i = 0; i < plan->machines; i++) {
        size_t machine_start = turns;
        Instant previous = {0};
        for (size_t k = 0; k < plan->pieces[i].count; k++, index++) {
            const Piece *piece = &plan->pieces[i].at[k];
            const Window *window = &program->windows[index];
            if (index == program->chunks.at[chunk].first_window)
                track->first_turn[chunk++] = turns;
            if (started[piece->id] || !piece_reaches(piece, window->mean, alpha))
                continue;
            started[piece->id] = true;
            double offset = alpha_offset(piece->left, window->mean, alpha);
            Instant point = instant_plus(piece->start, offset);
            track->turns[turns] =
                (Turn){turns > machine_start ? instant_since(point, previous) : NEW_MACHINE,
                       window->weight, window->row};
            track->waiting += window->weight * (window->age + offset);
            turns++;
            previous = point;
        }
    }
    track->first_turn[chunk] = turns;
    return ALP_OK;
}

/* The ids by machine, and by arrival on each. */
static void group_by_machine(const Plan *plan, size_t *next, uint32_t *ids) {
    size_t jobs = plan->instance->jobs.count;
    for (size_t id = 0; id < jobs; id++)
        next[plan->choice[id].option.machine + 1]++;
    for (size_t i = 0; i < plan->machines; i++)
        next[i + 1] += next[i];
    for (uint32_t id = 0; id < jobs; id++)
        ids[next[plan->choice[id].option.machine]++] = id;
}

static Status init_baseline(Track *track, const Program *program, Pool *pool, Error *err) {
    const Plan *plan = program->plan;
    size_t jobs = plan->instance->jobs.count;
    AUTO(pool_free) Pool scratch = {0};
    size_t *ends = POOL_NEW(&scratch, size_t, plan->machines + 1);
    uint32_t *ids = POOL_NEW(&scratch, uint32_t, jobs);
    TRY(pool_check(&scratch, err));
    group_by_machine(plan, ends, ids);
    if (track->policy->rule == &priority_rule)
        return wsept_init(&track->wsept, program, ids, ends, pool, err);
    track->turns = POOL_NEW(pool, Turn, jobs);
    TRY(pool_check(pool, err));
    for (size_t k = 0; k < jobs; k++) {
        const Job *job = plan_job(plan, ids[k]);
        bool follows =
            k && plan->choice[ids[k]].option.machine == plan->choice[ids[k - 1]].option.machine;
        double gap = follows ? instant_since(instant_at(job->release),
                                             instant_at(plan_job(plan, ids[k - 1])->release))
                             : NEW_MACHINE;
        track->turns[k] = (Turn){gap, job->weight, (uint32_t)program->draw_of[ids[k]]};
    }
    return ALP_OK;
}

Status track_init(Track *track, const Program *program, const Policy *policy, Pool *pool,
                  Error *err) {
    *track = (Track){.policy = policy};
    if (policy->name > POLICY_FIFO && policy->name != POLICY_RSOS_UNRELATED)
        return INVALID(err, "the simulator has no runner for %s", policy_name(policy->name));
    if (policy->rule == &alpha_points_rule)
        return init_alpha(track, program, pool, err);
    if (policy->rule != &drawn_points_rule)
        return init_baseline(track, program, pool, err);
    for (const Window *w = program->windows; w < program->windows + program_windows(program); w++)
        if (w->whole)
            track->waiting += w->weight * w->age;
    return policy->density.count > 1 ? quantile_init(&track->quantile, policy, pool, err) : ALP_OK;
}

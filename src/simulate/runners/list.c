/* Any policy whose order is the same in every run, on its own assignment. */
#include "simulate/own_durations.h"

static Status lay_out(Layout *layout, const Program *program, Pool *pool, Error *err) {
    AUTO(lineup_free) Lineup lineup = {0};
    TRY(lineup_of_lists(layout->plan, layout->policy, &lineup, err));
    layout->servers = lineup.servers;
    layout->count = program->plan->instance->jobs.count;
    layout->turns = POOL_NEW(pool, Turn, layout->count);
    Length *lengths = POOL_NEW(&lineup.pool, Length, layout->count);
    TRY(pool_check(pool, err));
    TRY(pool_check(&lineup.pool, err));
    TRY(own_durations_find(layout, program, lineup.jobs, lengths, pool, err));
    for (size_t k = 0; k < layout->count; k++) {
        const Listed *job = &lineup.jobs[k];
        bool follows = k > lineup.first[job->line];
        double gap = follows ? instant_since(job->ready, job[-1].ready) : NEW_MACHINE;
        layout->turns[k] = (Turn){gap, job->weight, lengths[k]};
        layout->waiting += job->weight * instant_since(job->ready, job->release);
    }
    return ALP_OK;
}

static Status equip(const Layout *layout, const Program *program, Workspace *workspace, Pool *pool,
                    Error *err) {
    (void)program;
    workspace->servers = servers_new(pool, layout->servers);
    return pool_check(pool, err);
}

static Status after_all(const Layout *layout, const Pass *pass, Workspace *workspace, Error *err) {
    (void)err;
    WalkData data = walk_data_of(pass, workspace, false);
    own_durations_fill(layout, pass, workspace);
    if (layout->servers == 1)
        pass->engine->walk_turns(&data, layout->turns, layout->count);
    else
        pass->engine->walk_shared_turns(&data, layout->turns, layout->count, workspace->servers);
    return ALP_OK;
}

const Runner list_runner = {
    .accepts = policy_has_lists, .lay_out = lay_out, .equip = equip, .after_all = after_all};

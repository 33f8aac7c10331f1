/* A policy made of a user's callbacks. They see only what an online policy may know, and every
 * answer is checked before it is used. */
#include "policy/assignment.h"

#include <inttypes.h>
#include <string.h>

/* No start may be later than this, so that the costs stay far from overflow. */
static const double LATEST_START = 1e140;

static alp_machine view_of(const Station *station, size_t machine) {
    const History *history = &station->history;
    return (alp_machine){.index = machine,
                         .machines = station->machines,
                         .waiting = history->waiting,
                         .running = history->running,
                         .assigned = history->assigned,
                         .started = history->started.high,
                         .last_start = history->last_start,
                         .last_mean = history->last_mean};
}

/* ---- The machine rule ---- */

typedef VECTOR(alp_job) WaitingJobs;

static void release(void *state) {
    WaitingJobs *waiting = state;
    free(waiting->at);
}

static Status arrive(Station *station, const Pending *job, Error *err) {
    WaitingJobs *waiting = station->state;
    alp_job seen = {job->priority.id, job->ready.high, job->weight, job->mean};
    TRY_PUSH(*waiting, seen, err);
    return ALP_OK;
}

static Status check_choice(int failure, size_t chosen, size_t count, double start, double now,
                           Error *err) {
    if (failure)
        return FAIL(err, ALP_RULE_FAILED, "choose reported the failure %d", failure);
    if (chosen >= count)
        return FAIL(err, ALP_RULE_FAILED,
                    "choose named no waiting job: its answer must be a place from 0 to %zu",
                    count - 1);
    if (start < now)
        return FAIL(err, ALP_RULE_FAILED, "choose named the time %.17g, which is in the past",
                    start);
    if (!(start <= LATEST_START) && start != HUGE_VAL)
        return FAIL(err, ALP_RULE_FAILED,
                    "choose named the time %g, which is not a number up to %g", start,
                    LATEST_START);
    return ALP_OK;
}

static Status choose(Station *station, Instant now, Decision *decision, Error *err) {
    const alp_rule *rule = &station->policy->user;
    const WaitingJobs *waiting = station->state;
    alp_machine machine = view_of(station, station->first_machine + station->server);
    size_t chosen = SIZE_MAX;
    double start = now.high;
    int failure =
        rule->choose(rule->state, now.high, waiting->at, waiting->count, &machine, &chosen, &start);
    TRY_AT(check_choice(failure, chosen, waiting->count, start, now.high, err), err,
           "the rule '%s' on machine %zu at time %.17g", station->policy->name.text, machine.index,
           now.high);
    const alp_job *job = &waiting->at[chosen];
    *decision = (Decision){.found = start != HUGE_VAL,
                           .id = job->id,
                           .mean = job->mean,
                           .ready = start == now.high ? now : instant_computed(start),
                           .note = chosen};
    return ALP_OK;
}

static void take(Station *station, const Decision *decision) {
    WaitingJobs *waiting = station->state;
    size_t behind = --waiting->count - decision->note;
    if (behind)
        memmove(waiting->at + decision->note, waiting->at + decision->note + 1,
                behind * sizeof(alp_job));
}

static const MachineRule by_choose = {.state_size = sizeof(WaitingJobs),
                                      .release = release,
                                      .arrive = arrive,
                                      .choose = choose,
                                      .take = take};

/* ---- The assignment rule ---- */

typedef struct {
    const Policy *policy;
    size_t count;
    double *means;
    alp_machine *machines;
    Pool pool;
} Views;

static Status open_views(void *state, const Opening *opening, Error *err) {
    Views *views = state;
    views->policy = opening->policy;
    views->count = opening->machines;
    views->means = POOL_NEW(&views->pool, double, views->count);
    views->machines = POOL_NEW(&views->pool, alp_machine, views->count);
    return pool_check(&views->pool, err);
}

static void close_views(void *state) {
    Views *views = state;
    pool_free(&views->pool);
}

static Status find_option(int failure, size_t chosen, const NewJob *job, size_t machines,
                          Option *option, Error *err) {
    if (failure)
        return FAIL(err, ALP_RULE_FAILED, "assign reported the failure %d", failure);
    if (chosen >= machines)
        return FAIL(err, ALP_RULE_FAILED,
                    "assign named no machine: its answer must be from 0 to %zu", machines - 1);
    for (size_t k = 0; k < job->option_count; k++) {
        *option = job->options[k];
        if (option->machine == chosen)
            return ALP_OK;
    }
    return FAIL(err, ALP_RULE_FAILED, "assign named machine %zu, which cannot run the job", chosen);
}

static Status assign(void *state, const NewJob *job, Choice *choice, Error *err) {
    Views *views = state;
    const alp_rule *rule = &views->policy->user;
    alp_job seen = {job->id, job->release.high, job->weight, HUGE_VAL};
    for (size_t i = 0; i < views->count; i++) {
        views->means[i] = HUGE_VAL;
        views->machines[i] = view_of(&job->stations->at[i], i);
    }
    for (size_t k = 0; k < job->option_count; k++) {
        views->means[job->options[k].machine] = job->options[k].mean;
        seen.mean = fmin(seen.mean, job->options[k].mean);
    }
    size_t chosen = SIZE_MAX;
    int failure =
        rule->assign(rule->state, &seen, views->means, views->machines, views->count, &chosen);
    *choice = (Choice){0};
    TRY_AT(find_option(failure, chosen, job, views->count, &choice->option, err), err,
           "the rule '%s' for job %" PRIu64 " at time %.17g", views->policy->name.text, job->id,
           job->release.high);
    choice->priority = priority_of(job->weight, choice->option.mean, job->id);
    return ALP_OK;
}

static const AssignmentRule by_assign = {.adapts = true,
                                         .state_size = sizeof(Views),
                                         .open = open_views,
                                         .assign = assign,
                                         .close = close_views};

/* ---- The policy ---- */

static Status check_name(const char *name, Error *err) {
    size_t longest = sizeof(Word) - 1;
    if (!name || !*name || strlen(name) > longest)
        return INVALID(err, "a rule needs a name of 1 to %zu bytes", longest);
    for (const char *c = name; *c; c++)
        if ((unsigned char)*c < ' ')
            return INVALID(err, "a rule's name cannot hold a control character");
    return ALP_OK;
}

Status policy_of_rule(const alp_rule *rule, Policy *policy, Error *err) {
    *policy = (Policy){.id = POLICY_USER, .user = *rule};
    TRY(check_name(rule->name, err));
    if (rule->shared && rule->assign)
        return INVALID(err, "the rule '%s' has a shared queue, so it cannot assign jobs too",
                       rule->name);
    policy->name = word("%s", rule->name);
    policy->user.name = NULL; /* the caller may free it */
    policy->traits = rule->thread_safe || !(rule->choose || rule->assign) ? 0 : TRAIT_ONE_THREAD;
    policy->assignment = rule->assign   ? &by_assign
                         : rule->shared ? &shared_assignment
                                        : &greedy_assignment;
    policy->rule = rule->choose ? &by_choose : &priority_rule;
    return ALP_OK;
}

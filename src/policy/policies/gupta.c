/* The policy of Gupta, Moseley, Uetz and Xie (arXiv 1703.01634v4, sections 6.1 and 6.3). Each
 * machine has a nominal schedule: delayed WSEPT on the means, without preemption. A job is priced
 * against the jobs that have not nominally started, and the real machine follows the nominal one.
 */
#include "policy/assign/insertion.h"
#include "policy/assignment.h"
#include "policy/rules/delay_queue.h"

/* A job is ready at the later of its release and this share of its mean. */
static const double DELAY = 2.0 / 3;
/* 1 + 1 / DELAY: what a unit of that time costs, per unit of weight. */
static const double PRICE_OF_READINESS = 2.5;

typedef struct {
    DelayQueue queue;
    Instant free;
} Nominal;

static Status nominal_add(Nominal *nominal, Pending job, Error *err) {
    job.ready = delayed_ready(job.ready, job.mean, DELAY);
    return delay_queue_add(&nominal->queue, job, err);
}

/* Starts the job that delay_queue_first has found. */
static Pending nominal_start(Nominal *nominal, Instant start) {
    Pending job = delay_queue_take(&nominal->queue);
    nominal->free = instant_plus(start, job.mean);
    return job;
}

/* ---- The assignment rule, whose nominal schedules keep up with the releases ---- */

typedef struct {
    size_t machines;
    Nominal *nominal;   /* by machine */
    Backlog *unstarted; /* by machine: the jobs in the nominal queue */
    PieceSink sink;
    NodeStore nodes;
    Pool pool;
} Gupta;

static Status open_gupta(void *state, const Opening *opening, Error *err) {
    Gupta *gupta = state;
    gupta->nominal = POOL_NEW(&gupta->pool, Nominal, opening->machines);
    gupta->unstarted = POOL_NEW(&gupta->pool, Backlog, opening->machines);
    TRY(pool_check(&gupta->pool, err));
    gupta->machines = opening->machines;
    gupta->sink = opening->sink;
    gupta->nodes.pool = &gupta->pool;
    for (size_t i = 0; i < gupta->machines; i++)
        gupta->unstarted[i].store = &gupta->nodes;
    return ALP_OK;
}

static void close_gupta(void *state) {
    Gupta *gupta = state;
    for (size_t i = 0; i < gupta->machines; i++)
        delay_queue_free(&gupta->nominal[i].queue);
    pool_free(&gupta->pool);
}

/* Makes the nominal starts before `now`, or all of them if it is NULL. */
static Status advance(Gupta *gupta, size_t machine, const Instant *now, Error *err) {
    Nominal *nominal = &gupta->nominal[machine];
    while (gupta->unstarted[machine].root) {
        Instant start = delay_queue_time(&nominal->queue, nominal->free);
        if (now && !instant_before(start, *now))
            break;
        TRY(delay_queue_first(&nominal->queue, nominal->free, &start, err));
        Pending job = nominal_start(nominal, start);
        backlog_take_from(&gupta->unstarted[machine], job.priority);
        Piece piece = {job.priority.id, start, job.mean, job.mean};
        TRY(gupta->sink.take(gupta->sink.context, machine, &piece, err));
    }
    return ALP_OK;
}

static Status finish(void *state, Error *err) {
    Gupta *gupta = state;
    for (size_t i = 0; i < gupta->machines; i++)
        TRY(advance(gupta, i, NULL, err));
    return ALP_OK;
}

static Status assign(void *state, const NewJob *job, Choice *choice, Error *err) {
    Gupta *gupta = state;
    Cheapest best = NO_OFFER_YET;
    for (size_t k = 0; k < job->option_count; k++) {
        Option option = job->options[k];
        TRY(advance(gupta, option.machine, &job->release, err));
        /* The release costs the same on every machine, and would only cost digits. */
        double delay = instant_since(delayed_ready(job->release, option.mean, DELAY), job->release);
        double insertion =
            insertion_cost(&gupta->unstarted[option.machine], job->weight, option.mean);
        cheapest_offer(&best, option, PRICE_OF_READINESS * job->weight * delay + insertion, 0);
    }
    *choice = best.choice;
    size_t machine = choice->option.machine;
    double mean = choice->option.mean;
    choice->priority = priority_of(job->weight, mean, job->id);
    Pending pending = {.priority = choice->priority, .mean = mean, .ready = job->release};
    TRY(nominal_add(&gupta->nominal[machine], pending, err));
    return backlog_add(&gupta->unstarted[machine], (Unfinished){choice->priority, mean}, err);
}

static const AssignmentRule by_nominal_price = {.pieces = "the nominal schedule of the means",
                                                .state_size = sizeof(Gupta),
                                                .open = open_gupta,
                                                .assign = assign,
                                                .close = close_gupta,
                                                .finish = finish};

/* ---- The machine rule, whose nominal schedule keeps up with the real starts ---- */

static void release(void *state) {
    Nominal *nominal = state;
    delay_queue_free(&nominal->queue);
}

static Status arrive(Station *station, const Pending *job, Error *err) {
    return nominal_add(station->state, *job, err);
}

static Status choose(Station *station, Instant now, Decision *decision, Error *err) {
    (void)now;
    Nominal *nominal = station->state;
    Instant start;
    TRY(delay_queue_first(&nominal->queue, nominal->free, &start, err));
    *decision = decide_on(nominal->queue.eligible.at, start);
    return ALP_OK;
}

static void take(Station *station, const Decision *decision) {
    nominal_start(station->state, decision->ready);
}

static const MachineRule in_nominal_order = {.state_size = sizeof(Nominal),
                                             .release = release,
                                             .arrive = arrive,
                                             .choose = choose,
                                             .take = take,
                                             .form = FORM_LIST};

const PolicyRow gupta_policy = {
    .name = "gupta",
    .from = "Gupta et al.",
    .assignment = &by_nominal_price,
    .rule = &in_nominal_order,
};

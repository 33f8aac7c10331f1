/* The greedy rule of Gupta, Moseley, Uetz and Xie (arXiv 1703.01634v4, sections 6.1 and 6.3). Each
 * machine keeps a nominal schedule of the means, without preemption. Those are the plan's pieces.
 */
#include "policy/assign/insertion.h"
#include "policy/assignment.h"
#include "policy/tickets.h"

/* A job is ready at the later of its release and this share of its mean. */
static const double DELAY = 2.0 / 3;
/* 1 + 1 / DELAY: what a unit of that time costs, per unit of weight. */
static const double PRICE_OF_READINESS = 2.5;

typedef struct {
    Backlog unstarted; /* the jobs of both heaps */
    Tickets delayed;   /* by the time at which they are ready */
    Tickets ready;     /* in WSPT order; all were ready at the last start */
    Instant free;
} Nominal;

typedef struct {
    Plan *plan;
    Nominal *machines;
    NodeStore nodes;
    Pool pool;
} Gupta;

static void gupta_free(Gupta *gupta) {
    for (size_t i = 0; gupta->machines && i < gupta->plan->machines; i++) {
        free(gupta->machines[i].delayed.at);
        free(gupta->machines[i].ready.at);
    }
    pool_free(&gupta->pool);
}

/* Makes the nominal starts before `now`, or all of them if it is NULL. */
static Status advance(Gupta *gupta, size_t machine, const Instant *now, Error *err) {
    Nominal *nominal = &gupta->machines[machine];
    while (nominal->unstarted.root) {
        Instant start = nominal->ready.count
                            ? nominal->free
                            : instant_later(nominal->free, nominal->delayed.at->ready);
        if (now && !instant_before(start, *now))
            break;
        while (nominal->delayed.count && !instant_before(start, nominal->delayed.at->ready))
            TRY(tickets_push(&nominal->ready, tickets_pop(&nominal->delayed, ticket_is_earlier),
                             ticket_outranks, err));
        Ticket job = tickets_pop(&nominal->ready, ticket_outranks);
        backlog_take_from(&nominal->unstarted, job.priority);
        nominal->free = instant_plus(start, job.mean);
        Piece piece = {job.priority.id, start, job.mean, job.mean};
        TRY_PUSH(gupta->plan->pieces[machine], piece, err);
    }
    return ALP_OK;
}

static Instant ready_time(Instant release, double mean) {
    return instant_later(instant_times((Instant){mean, 0, 0}, DELAY), release);
}

static Status assign(Gupta *gupta, size_t id, Error *err) {
    const Instance *instance = gupta->plan->instance;
    size_t index = instance->arrival[id];
    double weight = instance->jobs.at[index].weight;
    Instant release = instant_at(instance->jobs.at[index].release);
    Choice choice = {.cost = HUGE_VAL};
    for (size_t k = 0; k < instance_option_count(instance, index); k++) {
        Option option = instance_option(instance, index, k);
        TRY(advance(gupta, option.machine, &release, err));
        /* The release costs the same on every machine, and would only cost digits. */
        double delay = instant_since(ready_time(release, option.mean), release);
        double insertion =
            insertion_cost(&gupta->machines[option.machine].unstarted, weight, option.mean);
        insertion_offer(&choice, option, PRICE_OF_READINESS * weight * delay + insertion);
    }
    double mean = choice.option.mean;
    choice.priority = priority_of(weight, mean, id);
    gupta->plan->choice[id] = choice;
    Nominal *nominal = &gupta->machines[choice.option.machine];
    Ticket ticket = {.priority = choice.priority, .mean = mean, .ready = ready_time(release, mean)};
    TRY(tickets_push(&nominal->delayed, ticket, ticket_is_earlier, err));
    return backlog_add(&nominal->unstarted, (Waiting){choice.priority, mean}, err);
}

static Status make(const Instance *instance, Plan *plan, Error *err) {
    TRY(plan_init(instance, instance->machines.count, plan, err));
    AUTO(gupta_free) Gupta gupta = {.plan = plan};
    gupta.nodes.pool = &gupta.pool;
    gupta.machines = POOL_NEW(&gupta.pool, Nominal, plan->machines);
    TRY(pool_check(&gupta.pool, err));
    for (size_t i = 0; i < plan->machines; i++)
        gupta.machines[i].unstarted.store = &gupta.nodes;
    for (size_t id = 0; id < instance->jobs.count; id++)
        TRY(assign(&gupta, id, err));
    for (size_t i = 0; i < plan->machines; i++)
        TRY(advance(&gupta, i, NULL, err));
    return ALP_OK;
}

const AssignmentRule gupta_rule = {make, false, "the nominal schedule of the means"};

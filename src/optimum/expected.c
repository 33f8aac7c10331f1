#include "optimum/expected.h"

#include "base/sort.h"
#include "model/workload.h"

enum { MAX_RANDOM_JOBS = 3 };
static const double MAX_WORK = 1e8;

/* A job in a list that one machine works through in order. */
typedef struct {
    Instant ready, release;
    double weight, mean;
    const Shape *shape;
} Listed;

static Status count_scenarios(const Listed *jobs, size_t count, double *scenarios, Error *err) {
    *scenarios = 1;
    for (size_t k = 0; k < count; k++) {
        if (!shape_outcome_count(jobs[k].shape))
            return INVALID(err, "an exact expected cost needs discrete durations");
        *scenarios *= (double)shape_outcome_count(jobs[k].shape);
        if (*scenarios * (double)count > MAX_WORK && *scenarios > 1)
            return TOO_LARGE(err, "a machine's durations have too many combinations");
    }
    return ALP_OK;
}

/* Recurses on all outcomes but the last, so that fixed durations need no stack. */
static double list_flow(const Listed *jobs, size_t count, Instant free) {
    double flow = 0, reach = 1;
    for (size_t k = 0; k < count; k++) {
        const Listed *job = &jobs[k];
        Instant start = instant_since(free, job->ready) > 0 ? free : job->ready;
        flow += reach * job->weight * (instant_since(start, job->release) + job->mean);
        size_t last = shape_outcome_count(job->shape) - 1;
        for (size_t o = 0; o <= last && k + 1 < count; o++) {
            Outcome outcome = shape_outcome(job->shape, job->mean, o);
            free = instant_plus(start, outcome.duration);
            if (o < last)
                flow += reach * outcome.probability * list_flow(job + 1, count - k - 1, free);
            else
                reach *= outcome.probability;
        }
    }
    return flow;
}

static Status expected_list_flow(const Listed *jobs, size_t count, double *flow, Error *err) {
    double scenarios;
    TRY(count_scenarios(jobs, count, &scenarios, err));
    *flow = list_flow(jobs, count, (Instant){0});
    return ALP_OK;
}

static Listed listed(const Plan *plan, const Piece *piece, double alpha) {
    const Job *job = plan_job(plan, piece->id);
    double mean = plan->choice[piece->id].option.mean;
    return (Listed){instant_plus(piece->start, alpha_offset(piece->left, mean, alpha)),
                    instant_at(job->release), job->weight, mean, plan_shape(plan, piece->id)};
}

typedef struct {
    const Plan *plan;
    const Steps *density;
    const Pieces *pieces;
    size_t jobs;
    double nodes; /* for each job's alpha */
    Listed list[MAX_RANDOM_JOBS];
    uint64_t ids[MAX_RANDOM_JOBS];
} Quadrature;

static bool is_listed(const Quadrature *q, size_t count, uint64_t id) {
    for (size_t k = 0; k < count; k++)
        if (q->ids[k] == id)
            return true;
    return false;
}

/* Integrates over the next alpha-point, which lies in some piece from `first` on. The order is
 * fixed once the pieces are, so the integrand has kinks but no jumps. */
static double integrate(Quadrature *q, size_t count, size_t first) {
    if (count == q->jobs)
        return list_flow(q->list, count, (Instant){0});
    double sum = 0;
    for (size_t k = first; k < q->pieces->count; k++) {
        const Piece *piece = &q->pieces->at[k];
        if (is_listed(q, count, piece->id))
            continue;
        double mean = q->plan->choice[piece->id].option.mean;
        double low = steps_cdf(q->density, 1 - piece->left / mean),
               high = steps_cdf(q->density, 1 - (piece->left - piece->length) / mean);
        size_t cells = (size_t)ceil((high - low) * q->nodes / 2);
        for (size_t node = 0; node < 2 * cells; node++) { /* two Gauss points in each cell */
            double width = (high - low) / (double)cells,
                   place = ((double)node + 0.5) / 2 + (node % 2 ? 1 : -1) * (sqrt(1.0 / 12) - 0.25);
            q->list[count] =
                listed(q->plan, piece, steps_quantile(q->density, low + width * place));
            q->ids[count] = piece->id;
            sum += width / 2 * integrate(q, count + 1, k + 1);
        }
        if (piece_is_last(piece))
            break; /* this job must have come up by now */
    }
    return sum;
}

static Status machine_flow(const Plan *plan, const Policy *policy, int nodes, const Pieces *pieces,
                           Listed *list, bool *started, double *flow, Error *err) {
    size_t count = 0;
    for (const Piece *piece = pieces->at; piece < pieces->at + pieces->count; piece++)
        if (!started[piece->id] &&
            piece_reaches(piece, plan->choice[piece->id].option.mean, policy->alpha)) {
            started[piece->id] = true;
            list[count++] = listed(plan, piece, policy->alpha);
        }
    if (policy->rule == RULE_ALPHA)
        return expected_list_flow(list, count, flow, err);
    if (count > MAX_RANDOM_JOBS)
        return TOO_LARGE(err, "quadrature over α is limited to %d jobs on a machine",
                         MAX_RANDOM_JOBS);
    Quadrature q = {.plan = plan,
                    .density = &policy->density,
                    .pieces = pieces,
                    .jobs = count,
                    .nodes = count < MAX_RANDOM_JOBS ? nodes : nodes / 4};
    double scenarios;
    TRY(count_scenarios(list, count, &scenarios, err));
    if (scenarios * pow(q.nodes, (double)count) * (double)plan->machines > 2 * MAX_WORK)
        return TOO_LARGE(err, "the durations have too many combinations for quadrature over α");
    *flow = integrate(&q, 0, 0);
    return ALP_OK;
}

Status expected_cost(const Plan *plan, const Policy *policy, int nodes, double *cost, Error *err) {
    if (policy->rule != RULE_ALPHA && policy->rule != RULE_DENSITY)
        return INVALID(err, "a baseline's expected cost is only simulated");
    AUTO(pool_free) Pool pool = {0};
    Listed *list = POOL_NEW(&pool, Listed, plan->instance->jobs.count);
    bool *started = POOL_NEW(&pool, bool, plan->instance->jobs.count);
    TRY(pool_check(&pool, err));
    *cost = plan->release_cost;
    for (size_t i = 0; i < plan->machines; i++) {
        double flow = 0;
        if (plan->pieces[i].count)
            TRY(machine_flow(plan, policy, nodes, &plan->pieces[i], list, started, &flow, err));
        *cost += flow;
    }
    return ALP_OK;
}

Status fastest_machine_cost(const Instance *instance, double *cost, Error *err) {
    size_t jobs = instance->jobs.count;
    AUTO(pool_free) Pool pool = {0};
    Keyed *by_ratio = POOL_NEW(&pool, Keyed, jobs), *by_machine = POOL_NEW(&pool, Keyed, jobs);
    Listed *list = POOL_NEW(&pool, Listed, jobs);
    TRY(pool_check(&pool, err));
    for (size_t j = 0; j < jobs; j++)
        by_ratio[j] = (Keyed){-instance->jobs.at[j].weight / workload_fastest(instance, j).mean, j};
    sort_keyed(by_ratio, jobs);
    for (size_t k = 0; k < jobs; k++)
        by_machine[k] = (Keyed){workload_fastest(instance, by_ratio[k].index).machine, k};
    sort_keyed(by_machine, jobs);
    *cost = workload_release_cost(instance);
    for (size_t k = 0, count = 0; k < jobs; k++) {
        size_t j = by_ratio[by_machine[k].index].index;
        Option option = workload_fastest(instance, j);
        Instant release = instant_at(instance->jobs.at[j].release);
        list[count++] = (Listed){release, release, instance->jobs.at[j].weight, option.mean,
                                 instance_shape(instance, option)};
        if (k + 1 < jobs && by_machine[k + 1].key == by_machine[k].key)
            continue;
        double flow;
        TRY(expected_list_flow(list, count, &flow, err));
        *cost += flow;
        count = 0;
    }
    return ALP_OK;
}

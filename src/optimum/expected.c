#include "optimum/expected.h"

#include "base/sort.h"
#include "model/workload.h"
#include "policy/assignment.h"
#include "policy/player.h"
#include "policy/rule.h"

enum { MAX_RANDOM_JOBS = 3 };
/* In starts of a job: about a second's work for a list, and for the player. */
static const double MAX_WORK = 1e8;
static const double MAX_PLAYED_WORK = 2e7;

static Status count_scenarios(const Listed *jobs, size_t count, double limit, double *scenarios,
                              Error *err) {
    *scenarios = 1;
    for (size_t k = 0; k < count; k++) {
        if (!shape_outcome_count(jobs[k].shape))
            return INVALID(err, "an exact expected cost needs discrete durations");
        *scenarios *= (double)shape_outcome_count(jobs[k].shape);
        if (*scenarios * (double)count > limit && *scenarios > 1)
            return TOO_LARGE(err, "a machine's durations have too many combinations");
    }
    return ALP_OK;
}

/* Recurses on all outcomes but the last, so that fixed durations need no stack. */
static double list_flow(const Listed *jobs, size_t count, Instant free) {
    double flow = 0;
    double reach = 1; /* the probability of the last outcomes so far */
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
    TRY(count_scenarios(jobs, count, MAX_WORK, &scenarios, err));
    *flow = list_flow(jobs, count, (Instant){0});
    return ALP_OK;
}

/* Plays the line with every combination of durations. */
static Status expected_played_flow(Player *player, size_t line, double *flow, Error *err) {
    const Lineup *lineup = player->lineup;
    const Listed *jobs = lineup->jobs + lineup->first[line];
    Part *parts = player->parts + lineup->first[line];
    size_t count = lineup_length(lineup, line);
    double scenarios;
    TRY(count_scenarios(jobs, count, MAX_PLAYED_WORK / (double)lineup->servers, &scenarios, err));
    ExactSum sum = {0};
    for (size_t scenario = 0; scenario < (size_t)scenarios; scenario++) {
        double probability = 1;
        size_t digits = scenario;
        for (size_t k = 0; k < count; k++) {
            size_t outcomes = shape_outcome_count(jobs[k].shape);
            Outcome outcome = shape_outcome(jobs[k].shape, jobs[k].mean, digits % outcomes);
            digits /= outcomes;
            parts[k].duration = outcome.duration;
            probability *= outcome.probability;
        }
        player_play(player, line);
        double total = 0;
        for (size_t k = 0; k < count; k++)
            total += jobs[k].weight *
                     (instant_since(parts[k].start, jobs[k].release) + parts[k].duration);
        exact_sum_add(&sum, probability * total);
    }
    *flow = exact_sum_value(&sum);
    return ALP_OK;
}

/* The flow of a list whose jobs each go to one of `machines` at random: that many times the flow on
 * one of them, over the subsets that it can get. */
static double lottery_flow(const Listed *jobs, size_t count, double machines) {
    double flow = 0;
    for (unsigned subset = 1; subset < 1U << count; subset++) {
        Listed chosen[MAX_RANDOM_JOBS];
        size_t size = 0;
        double probability = 1;
        for (size_t k = 0; k < count; k++) {
            bool here = subset >> k & 1;
            probability *= here ? 1 / machines : 1 - 1 / machines;
            if (here)
                chosen[size++] = jobs[k];
        }
        flow += machines * probability * list_flow(chosen, size, (Instant){0});
    }
    return flow;
}

typedef struct {
    const Plan *plan;
    const Steps *density;
    const Pieces *pieces;
    size_t jobs;
    double nodes; /* for each job's alpha */
    Listed list[MAX_RANDOM_JOBS];
} Quadrature;

static bool is_listed(const Quadrature *q, size_t count, uint64_t id) {
    for (size_t k = 0; k < count; k++)
        if (q->list[k].id == id)
            return true;
    return false;
}

/* Of the job of piece k. The mean less what is left would lose a sliver of a long job, whose small
 * chance of an early alpha-point can cost a great deal. */
static double work_before(const Pieces *pieces, size_t k) {
    double done = 0;
    for (size_t earlier = 0; earlier < k; earlier++)
        if (pieces->at[earlier].id == pieces->at[k].id)
            done += pieces->at[earlier].length;
    return done;
}

/* Integrates over the next alpha-point, which lies in some piece from `first` on. The order is
 * fixed once the pieces are, so the integrand has kinks but no jumps. */
static double integrate(Quadrature *q, size_t count, size_t first) {
    const Plan *plan = q->plan;
    if (count == q->jobs)
        return plan->servers > 1 ? lottery_flow(q->list, count, (double)plan->servers)
                                 : list_flow(q->list, count, (Instant){0});
    /* From the middle of half a cell to its Gauss point. */
    const double shift = sqrt(1.0 / 12) - 0.25;
    double sum = 0;
    for (size_t k = first; k < q->pieces->count; k++) {
        const Piece *piece = &q->pieces->at[k];
        if (is_listed(q, count, piece->id))
            continue;
        double mean = plan_virtual_mean(plan, piece->id);
        double done = work_before(q->pieces, k);
        double low = steps_cdf(q->density, done / mean);
        double high = steps_cdf(q->density, (done + piece->length) / mean);
        size_t cells = (size_t)ceil((high - low) * q->nodes / 2);
        for (size_t node = 0; node < 2 * cells; node++) {
            double width = (high - low) / (double)cells;
            double place = ((double)node + 0.5) / 2 + (node % 2 ? shift : -shift);
            double alpha = steps_quantile(q->density, low + width * place);
            q->list[count] = listed_at_alpha_point(plan, piece, alpha);
            sum += width / 2 * integrate(q, count + 1, k + 1);
        }
        if (piece_is_last(piece))
            break; /* this job must have come up by now */
    }
    return sum;
}

/* The lineup only says which jobs the machine has. */
static Status expected_drawn_flow(const Lineup *lineup, size_t line, const Steps *density,
                                  int nodes, double *flow, Error *err) {
    const Plan *plan = lineup->plan;
    size_t count = lineup_length(lineup, line);
    if (count > MAX_RANDOM_JOBS)
        return TOO_LARGE(err, "quadrature over α is limited to %d jobs in a virtual schedule",
                         MAX_RANDOM_JOBS);
    Quadrature q = {.plan = plan,
                    .density = density,
                    .pieces = &plan->pieces[line],
                    .jobs = count,
                    .nodes = count < MAX_RANDOM_JOBS ? nodes : nodes / 4};
    double scenarios;
    TRY(count_scenarios(lineup->jobs + lineup->first[line], count, MAX_WORK, &scenarios, err));
    if (scenarios * pow(q.nodes, (double)count) * (double)plan->machines > 2 * MAX_WORK)
        return TOO_LARGE(err, "the durations have too many combinations for quadrature over α");
    *flow = integrate(&q, 0, 0);
    return ALP_OK;
}

Status expected_cost(const Plan *greedy, const Policy *policy, int nodes, double *cost,
                     Error *err) {
    AUTO(plans_free) Plans plans = {.greedy = greedy};
    AUTO(lineup_free) Lineup lineup = {0};
    AUTO(player_free) Player player = {0};
    const Plan *plan;
    TRY(plans_get(&plans, policy, &plan, err));
    bool random = policy_is_random(policy);
    TRY(random ? lineup_of_arrivals(plan, &lineup, err)
               : policy->rule->line_up(plan, policy, 0, &lineup, err));
    bool played = !random && (lineup.queues || lineup.servers > 1);
    if (played)
        TRY(player_init(&player, &lineup, err));
    *cost = plan->release_cost;
    for (size_t line = 0; line < lineup.lines; line++) {
        double flow;
        if (random)
            TRY(expected_drawn_flow(&lineup, line, &policy->density, nodes, &flow, err));
        else if (played)
            TRY(expected_played_flow(&player, line, &flow, err));
        else
            TRY(expected_list_flow(lineup.jobs + lineup.first[line], lineup_length(&lineup, line),
                                   &flow, err));
        *cost += flow;
    }
    return ALP_OK;
}

Status fastest_machine_cost(const Instance *instance, double *cost, Error *err) {
    size_t jobs = instance->jobs.count;
    AUTO(pool_free) Pool pool = {0};
    Keyed *by_ratio = POOL_NEW(&pool, Keyed, jobs);
    Keyed *by_machine = POOL_NEW(&pool, Keyed, jobs);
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
        list[count++] = (Listed){.ready = release,
                                 .release = release,
                                 .weight = instance->jobs.at[j].weight,
                                 .mean = option.mean,
                                 .shape = instance_shape(instance, option)};
        if (k + 1 < jobs && by_machine[k + 1].key == by_machine[k].key)
            continue;
        double flow;
        TRY(expected_list_flow(list, count, &flow, err));
        *cost += flow;
        count = 0;
    }
    return ALP_OK;
}

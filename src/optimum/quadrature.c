#include "optimum/quadrature.h"

#include "optimum/list_flow.h"

enum { MAX_RANDOM_JOBS = 3 };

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

Status expected_drawn_flow(const Plan *plan, const Lineup *lineup, size_t line,
                           const Steps *density, int nodes, double *flow, Error *err) {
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
    TRY(count_scenarios(lineup->jobs + lineup->first[line], count, MAX_LIST_WORK, &scenarios, err));
    if (scenarios * pow(q.nodes, (double)count) * (double)plan->machines > 2 * MAX_LIST_WORK)
        return TOO_LARGE(err, "the durations have too many combinations for quadrature over α");
    *flow = integrate(&q, 0, 0);
    return ALP_OK;
}

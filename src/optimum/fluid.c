#include "optimum/fluid.h"

#include "base/sort.h"

#include <math.h>

typedef struct FluidJob {
    double left, ratio;
    size_t pair;
} FluidJob;

/* In `rank`, idle time comes after every job. */
typedef struct FluidPiece {
    double start, ratio;
    double delay; /* what a unit of work at the start adds to later work that is no more urgent */
    size_t lower; /* the next piece of a later rank */
    size_t pair;  /* the pair that ends here, or NONE */
    size_t rank;
} FluidPiece;

static const size_t NONE = SIZE_MAX;

Status fluid_init(Fluid *fluid, const Relaxation *relaxation, Error *err) {
    size_t count = relaxation->count;
    size_t jobs = relaxation->jobs;
    *fluid = (Fluid){.relaxation = relaxation};
    Pool *pool = &fluid->pool;
    fluid->share = POOL_NEW(pool, double, count);
    fluid->marginal = POOL_NEW(pool, double, count);
    fluid->rank = POOL_NEW(pool, uint32_t, count);
    fluid->cheapest = POOL_NEW(pool, size_t, jobs);
    fluid->ranked = POOL_NEW(pool, FluidJob, jobs);
    fluid->pieces = POOL_NEW(pool, FluidPiece, 3 * jobs);
    fluid->waiting = rank_set_new(pool, jobs);
    AUTO(pool_free) Pool scratch = {0};
    Keyed *order = POOL_NEW(&scratch, Keyed, jobs);
    double *least = POOL_NEW(&scratch, double, jobs);
    double *total = POOL_NEW(&scratch, double, jobs);
    TRY(pool_check(pool, err));
    TRY(pool_check(&scratch, err));
    const Pair *pairs = relaxation->pairs;
    for (size_t i = 0; i < relaxation->machines; i++) {
        size_t first = relaxation->first[i];
        size_t size = relaxation->first[i + 1] - first;
        for (size_t k = 0; k < size; k++)
            order[k] = (Keyed){-pairs[first + k].ratio, first + k};
        sort_keyed(order, size);
        for (uint32_t rank = 0; rank < size; rank++)
            fluid->rank[order[rank].index] = rank;
    }
    /* Start with most of each job on its faster machines. */
    for (size_t k = 0; k < count; k++)
        if (least[pairs[k].id] == 0 || pairs[k].mean < least[pairs[k].id])
            least[pairs[k].id] = pairs[k].mean;
    for (size_t k = 0; k < count; k++) {
        double speed = least[pairs[k].id] / pairs[k].mean;
        fluid->share[k] = speed * speed * speed * speed;
        total[pairs[k].id] += fluid->share[k];
    }
    for (size_t k = 0; k < count; k++)
        fluid->share[k] /= total[pairs[k].id];
    return ALP_OK;
}

void fluid_free(Fluid *fluid) {
    pool_free(&fluid->pool);
}

/* The time at which work done at `time` is charged, and its integral from `start` to `end`. */
static double charged(const Relaxation *relaxation, double time) {
    return relaxation->slots ? floor(time) + 0.5 : time;
}

static double charged_between(const Relaxation *relaxation, double start, double end,
                              double origin) {
    double plain = (end - start) * ((start - origin) + (end - origin)) / 2;
    if (!relaxation->slots)
        return plain;
    double a = start - floor(start);
    double b = end - floor(end);
    return plain + (b * (1 - b) - a * (1 - a)) / 2;
}

/* Schedules one machine's shares. Returns the number of pieces, and adds their cost. */
static size_t run_machine(Fluid *fluid, size_t first, size_t end, double *cost) {
    const Relaxation *relaxation = fluid->relaxation;
    const Pair *pairs = relaxation->pairs;
    size_t count = 0;
    double now = 0;
    for (size_t next = first; next < end || !rank_set_empty(&fluid->waiting);) {
        if (rank_set_empty(&fluid->waiting))
            now = pairs[next].release;
        for (; next < end && pairs[next].release <= now; next++) {
            fluid->ranked[fluid->rank[next]] =
                (FluidJob){fluid->share[next] * pairs[next].mean / relaxation->copies,
                           pairs[next].ratio, next};
            *cost += fluid->share[next] * pairs[next].tail_cost;
            rank_set_add(&fluid->waiting, fluid->rank[next]);
        }
        size_t rank = rank_set_least(&fluid->waiting);
        FluidJob *job = &fluid->ranked[rank];
        bool ends = next == end || now + job->left <= pairs[next].release;
        double until = ends ? now + job->left : pairs[next].release;
        fluid->pieces[count++] = (FluidPiece){.start = charged(relaxation, now),
                                              .ratio = job->ratio,
                                              .pair = ends ? job->pair : NONE,
                                              .rank = rank};
        *cost += relaxation->copies * job->ratio *
                 charged_between(relaxation, now, until, pairs[job->pair].release);
        job->left -= until - now;
        now = until;
        if (ends)
            rank_set_remove(&fluid->waiting, rank);
        if (rank_set_empty(&fluid->waiting))
            fluid->pieces[count++] =
                (FluidPiece){.start = charged(relaxation, now), .pair = NONE, .rank = NONE};
    }
    return count;
}

/* More work of some urgency ends up where the machine first turns to less urgent work, and pushes
 * that work on in the same way. */
static void read_marginals(Fluid *fluid, size_t count) {
    FluidPiece *pieces = fluid->pieces;
    for (size_t k = count; k--;) {
        FluidPiece *piece = &pieces[k];
        if (piece->rank == NONE)
            continue;
        size_t lower = k + 1;
        while (pieces[lower].rank <= piece->rank)
            lower = pieces[lower].lower;
        piece->lower = lower;
        piece->delay = piece->ratio * (pieces[lower].start - piece->start) + pieces[lower].delay;
        if (piece->pair == NONE)
            continue;
        const Pair *pair = &fluid->relaxation->pairs[piece->pair];
        fluid->marginal[piece->pair] =
            pair->mean * (piece->ratio * (piece->start - pair->release) + piece->delay) +
            pair->tail_cost;
    }
}

double fluid_round(Fluid *fluid, double step, double *prices) {
    const Relaxation *relaxation = fluid->relaxation;
    double cost = 0;
    for (size_t i = 0; i < relaxation->machines; i++)
        read_marginals(fluid,
                       run_machine(fluid, relaxation->first[i], relaxation->first[i + 1], &cost));
    for (size_t id = 0; id < relaxation->jobs; id++)
        prices[id] = HUGE_VAL;
    for (size_t k = 0; k < relaxation->count; k++) {
        size_t id = relaxation->pairs[k].id;
        fluid->share[k] *= 1 - step;
        if (fluid->marginal[k] < prices[id]) {
            prices[id] = fluid->marginal[k];
            fluid->cheapest[id] = k;
        }
    }
    for (size_t id = 0; id < relaxation->jobs; id++)
        fluid->share[fluid->cheapest[id]] += step;
    return cost;
}

/* A job of weight w takes w s^2 on a machine of slowness s, so all jobs there have equal priority.
 * Call w s its size. A machine whose jobs have sizes q then costs ((sum q)^2 + sum q^2) / 2, and
 * adding a job costs its size times the new sum. */
#include "analysis/worst_case/ladder.h"

#include <math.h>
#include <string.h>

/* A regular ladder, by the logarithms of four numbers. */
typedef struct {
    double rung;   /* the logarithm of the ratio of neighbouring slownesses */
    double first;  /* the first job's size over another's */
    double growth; /* from the first machine's load to the last's, as a logarithm */
    double start;  /* the number of machines over which the load builds up */
} Outline;

typedef struct {
    size_t machines, depth;
    double alpha;
    double *slowness, *size; /* by machine; by machine and job */
    double *fitted;          /* the sizes after they have grown */
    double *load, *ideal; /* by machine: under greedy, and with every job on its faster machine */
    size_t *faster;       /* by machine and job */
} Ladder;

/* Greedy must prefer the slow machine by this much, so that no rounding makes it a tie. */
static const double CLEARLY = 1 + 1e-9;
static const double HEAT = 0.6, STRETCH = 3;

/* The largest size at which greedy still sends machine i's next job there and not to `other`. */
static double largest_size(const Ladder *l, size_t i, size_t other) {
    double r = l->slowness[other] / l->slowness[i];
    return (r * l->load[other] - CLEARLY * l->load[i]) / (CLEARLY - r * r);
}

/* Gives each job the fastest machine that greedy would pass over, lets it grow by up to STRETCH
 * while that stays so, and returns the ratio. */
static double evaluate(Ladder *l) {
    double cost = 0, ideal_cost = 0;
    for (size_t i = 0; i < l->machines; i++) {
        double longest = 0;
        l->load[i] = l->ideal[i] = 0;
        for (size_t k = i * l->depth, other = 0; k < (i + 1) * l->depth; k++) {
            /* A later job costs more here, so it can seldom reach further than the one before. */
            for (other = other > 2 ? other - 2 : 0;
                 other < i && largest_size(l, i, other) < l->size[k];)
                other++;
            double size =
                other < i ? fmin(STRETCH * l->size[k], largest_size(l, i, other)) : l->size[k];
            double there = size * l->slowness[other] / l->slowness[i];
            l->fitted[k] = size;
            l->faster[k] = other;
            l->load[i] += size;
            l->ideal[other] += there;
            longest = fmax(longest, size);
            cost += size * (l->load[i] + l->alpha * longest);
            ideal_cost += there * l->ideal[other];
        }
    }
    return cost / ideal_cost;
}

static double lay_out(Ladder *l, Outline outline) {
    double machines = (double)l->machines, rung = fmin(exp(outline.rung), 100 / machines),
           growth = fmin(exp(outline.growth), 20);
    for (size_t i = 0; i < l->machines; i++) {
        double size =
            exp(growth * (double)i / machines) * -expm1(-(double)(i + 1) / exp(outline.start));
        l->slowness[i] = exp(rung * (double)i);
        for (size_t k = 0; k < l->depth; k++)
            l->size[i * l->depth + k] = size * (k ? 1 : exp(outline.first));
    }
    return evaluate(l);
}

static double nudge(Random *random, double largest) {
    double size = random_scale(random, largest / 100, largest);
    return size * (2 * random_uniform(random) - 1);
}

static void tune_outline(Ladder *l, uint64_t tries, Random *random) {
    double machines = (double)l->machines, best = 0;
    Outline kept = {-log(machines) / 2, log((double)l->depth) / 2, 0, log(machines) / 2};
    for (uint64_t t = 0; t < tries; t++) {
        Outline outline = kept;
        double *numbers[] = {&outline.rung, &outline.first, &outline.growth, &outline.start};
        for (size_t k = 0; k < COUNT_OF(numbers); k++)
            *numbers[k] = fmax(-10, fmin(10, *numbers[k] + nudge(random, 1)));
        double ratio = lay_out(l, outline);
        if (ratio > best)
            kept = outline;
        best = fmax(best, ratio);
    }
    lay_out(l, kept);
}

/* The ratio jumps whenever a job loses a machine, so small losses are accepted at first. */
static void tune_details(Ladder *l, uint64_t tries, Random *random) {
    double current = evaluate(l), heat = HEAT / (double)(l->machines * l->depth);
    for (uint64_t t = 0; t < tries; t++) {
        size_t i = random_below(random, l->machines), k = random_below(random, l->depth + 1);
        double *number = k < l->depth ? &l->size[i * l->depth + k] : &l->slowness[i], old = *number;
        *number *= exp(nudge(random, 0.5));
        bool ordered = (i == 0 || l->slowness[i - 1] < l->slowness[i]) &&
                       (i + 1 == l->machines || l->slowness[i] < l->slowness[i + 1]);
        double ratio = ordered && *number > 1e-9 && *number < 1e45 ? evaluate(l) : 0;
        double cold = (double)t / (double)tries;
        if (ratio > current - heat * (1 - cold) * (1 - cold))
            current = ratio;
        else
            *number = old;
    }
    evaluate(l);
}

Status ladder_instance(size_t machines, size_t depth, double alpha, uint64_t budget, uint64_t seed,
                       Instance *instance, Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Ladder l = {.machines = machines,
                .depth = depth,
                .alpha = alpha,
                .slowness = POOL_NEW(&pool, double, machines),
                .size = POOL_NEW(&pool, double, machines *depth),
                .fitted = POOL_NEW(&pool, double, machines *depth),
                .load = POOL_NEW(&pool, double, machines),
                .ideal = POOL_NEW(&pool, double, machines),
                .faster = POOL_NEW(&pool, size_t, machines * depth)};
    TRY(pool_check(&pool, err));
    Random random = random_stream(seed, STREAM_SEARCH, depth);
    tune_outline(&l, 1 + (budget < 20000 ? budget / 10 : 2000), &random);
    /* A try takes time in proportion to the jobs, so a large ladder gets fewer. */
    tune_details(&l, budget / (1 + machines * depth / 512), &random);

    Shape fixed;
    Option option = {0};
    TRY(shape_parametric(FAMILY_FIXED, 0, &fixed, err));
    TRY(instance_add_shape(instance, &fixed, &option.shape, err));
    for (size_t i = 0; i < machines; i++)
        TRY(instance_add_machine(instance, NULL, err));
    for (option.job = 0; option.job < machines * depth; option.job++) {
        size_t own = option.job / depth, both[] = {l.faster[option.job], own};
        double weight = l.fitted[option.job] / l.slowness[own];
        TRY(instance_add_job(instance, NULL, 0, weight, err));
        for (size_t k = both[0] == own; k < 2; k++) {
            option.machine = (uint32_t)both[k];
            option.mean = weight * (l.slowness[both[k]] * l.slowness[both[k]]);
            TRY(instance_add_option(instance, option, err));
        }
    }
    return instance_finish(instance, err);
}

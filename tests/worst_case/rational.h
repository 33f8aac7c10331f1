/* Greedy assignment, SOS(alpha) and paced WSEPT in exact fractions, straight from their
 * definitions. Any tie stops the test. The numbers live until forget_numbers. */
#pragma once

#include "tests/support.h"

#include "proof/numbers.h"

#include <flint/fmpq_vec.h>

typedef const fmpq *Q;

enum {
    NUMBERS_IN_BLOCK = 1 << 16,
    MAX_BLOCKS = 1 << 10,
    MAX_ON_MACHINE = 64,
    MAX_OPTIONS_OF_JOB = 8
};

static fmpq *number_blocks[MAX_BLOCKS];
static size_t numbers_made;

static fmpq *new_number(void) {
    size_t block = numbers_made / NUMBERS_IN_BLOCK;
    REQUIRE(block < MAX_BLOCKS);
    if (!number_blocks[block])
        number_blocks[block] = _fmpq_vec_init(NUMBERS_IN_BLOCK);
    return number_blocks[block] + numbers_made++ % NUMBERS_IN_BLOCK;
}

static void forget_numbers(void) {
    for (size_t block = 0; block < MAX_BLOCKS && number_blocks[block]; block++) {
        _fmpq_vec_clear(number_blocks[block], NUMBERS_IN_BLOCK);
        number_blocks[block] = NULL;
    }
    numbers_made = 0;
    flint_cleanup();
}

/* The decimal that a file holds for this double. */
static Q decimal(double value) {
    fmpq *result = new_number();
    REQUIRE(exact_decimal(result, number_exact(value).text));
    return result;
}

static Q apply(void (*operation)(fmpq *, Q, Q), Q a, Q b) {
    fmpq *result = new_number();
    operation(result, a, b);
    return result;
}

#define PLUS(a, b) apply(fmpq_add, a, b)
#define MINUS(a, b) apply(fmpq_sub, a, b)
#define TIMES(a, b) apply(fmpq_mul, a, b)
#define OVER(a, b) apply(fmpq_div, a, b)

static bool below(Q a, Q b) {
    return fmpq_cmp(a, b) < 0;
}

static bool below_without_tie(Q a, Q b) {
    REQUIRE(!fmpq_equal(a, b));
    return below(a, b);
}

static Q larger(Q a, Q b) {
    return below(a, b) ? b : a;
}

typedef struct {
    Q release, weight, mean, ratio;
    Q cv2; /* a job with a spread is two-point */
    Q left, alpha_point, duration;
    bool started;
} ExactJob;

/* The jobs of one machine, or of a queue that several serve, in the order of arrival. */
typedef struct {
    size_t servers, count;
    ExactJob job[MAX_ON_MACHINE];
} ExactMachine;

static ExactJob exact_job(const Instance *instance, Option option) {
    const Job *job = &instance->jobs.at[option.job];
    const Shape *shape = instance_shape(instance, option);
    REQUIRE(shape->family == FAMILY_FIXED || shape->family == FAMILY_TWO_POINT);
    ExactJob exact = {.release = decimal(job->release),
                      .weight = decimal(job->weight),
                      .mean = decimal(option.mean),
                      .cv2 = decimal(shape->cv2)};
    exact.ratio = OVER(exact.weight, exact.mean);
    return exact;
}

/* The best job that is released by `now` and is not marked as started, and the next release. */
static ExactJob *best_job(ExactMachine *machine, Q now, Q *next) {
    ExactJob *best = NULL;
    *next = NULL;
    for (ExactJob *job = machine->job; job < machine->job + machine->count && !*next; job++) {
        if (below(now, job->release))
            *next = job->release;
        else if (!job->started && (!best || below_without_tie(best->ratio, job->ratio)))
            best = job;
    }
    return best;
}

/* Sets the alpha-points, and returns the surrogate. Here `started` marks a finished job. */
static Q play_virtual_schedule(ExactMachine *machine, Q alpha) {
    Q now = decimal(0);
    Q half = decimal(0.5);
    Q surrogate = now;
    for (ExactJob *job = machine->job; job < machine->job + machine->count; job++) {
        job->left = job->mean;
        job->alpha_point = NULL;
        job->started = false;
        surrogate = PLUS(surrogate, TIMES(job->weight, TIMES(half, job->mean)));
    }
    for (;;) {
        Q next;
        ExactJob *job = best_job(machine, now, &next);
        if (!job && !next)
            return surrogate;
        Q end = job ? PLUS(now, job->left) : next;
        end = next && below(next, end) ? next : end;
        if (job) {
            Q length = MINUS(end, now);
            Q to_go = MINUS(TIMES(alpha, job->mean), MINUS(job->mean, job->left));
            if (!job->alpha_point && below_without_tie(to_go, length))
                job->alpha_point = PLUS(now, to_go);
            surrogate =
                PLUS(surrogate, TIMES(TIMES(job->ratio, length), TIMES(half, PLUS(now, end))));
            job->left = MINUS(job->left, length);
            job->started = fmpq_is_zero(job->left);
        }
        now = end;
    }
}

typedef Q (*ExactPrice)(const ExactMachine *machine, const ExactJob *job);

/* What the job adds to the surrogate. No alpha-point is needed, so its alpha is out of reach. */
static Q greedy_price(const ExactMachine *machine, const ExactJob *job) {
    ExactMachine trial = *machine;
    Q before = play_virtual_schedule(&trial, decimal(2));
    trial.job[trial.count++] = *job;
    return MINUS(play_virtual_schedule(&trial, decimal(2)), before);
}

static void put_on(ExactMachine *machine, ExactJob job) {
    machine->job[machine->count++] = job;
    REQUIRE(machine->count < MAX_ON_MACHINE);
}

/* Puts the job on its cheapest machine, and returns that. `allowed` is by option, or NULL for all.
 */
static size_t assign_cheapest(const Instance *instance, size_t job, ExactPrice price_of,
                              const bool *allowed, ExactMachine *machines) {
    Q least = NULL;
    Option best = {0};
    for (size_t k = 0; k < instance_option_count(instance, job); k++) {
        Option option = instance_option(instance, job, k);
        ExactJob exact = exact_job(instance, option);
        if (allowed && !allowed[k])
            continue;
        Q price = price_of(&machines[option.machine], &exact);
        if (!least || below_without_tie(price, least)) {
            least = price;
            best = option;
        }
    }
    put_on(&machines[best.machine], exact_job(instance, best));
    return best.machine;
}

static size_t assign_greedily(const Instance *instance, size_t job, ExactMachine *machines) {
    return assign_cheapest(instance, job, greedy_price, NULL, machines);
}

/* A rule returns the cost of one machine, whose durations are set. */
typedef Q (*ExactRule)(ExactMachine *machine, Q alpha);

/* The unstarted job with the least alpha-point, or NULL. */
static ExactJob *first_point(ExactMachine *machine) {
    ExactJob *first = NULL;
    for (ExactJob *job = machine->job; job < machine->job + machine->count; job++)
        if (!job->started && (!first || below_without_tie(job->alpha_point, first->alpha_point)))
            first = job;
    return first;
}

static Q play_alpha_points(ExactMachine *machine, Q alpha) {
    Q now = decimal(0);
    Q cost = now;
    play_virtual_schedule(machine, alpha);
    for (size_t k = 0; k < machine->count; k++)
        machine->job[k].started = false;
    for (ExactJob *job = first_point(machine); job; job = first_point(machine)) {
        job->started = true;
        now = PLUS(larger(now, job->alpha_point), job->duration);
        cost = PLUS(cost, TIMES(job->weight, now));
    }
    return cost;
}

static Q *earliest(Q *ends, size_t count) {
    Q *first = ends;
    for (Q *end = ends; end < ends + count; end++)
        if (below(*end, *first))
            first = end;
    return first;
}

/* With several servers, this is paced-shared. */
static Q play_paced(ExactMachine *machine, Q alpha) {
    Q ends[MAX_ON_MACHINE];
    Q pace = OVER(alpha, decimal((double)machine->servers));
    Q now = decimal(0);
    Q started = now;
    Q cost = now;
    for (size_t i = 0; i < machine->servers; i++)
        ends[i] = now;
    for (;;) {
        Q next;
        Q *end = earliest(ends, machine->servers);
        now = larger(now, *end);
        ExactJob *job = best_job(machine, now, &next);
        if (!job && !next)
            return cost;
        Q start = job ? larger(now, TIMES(pace, PLUS(started, job->mean))) : NULL;
        if (!job || (next && below_without_tie(next, start))) {
            now = next;
            continue;
        }
        job->started = true;
        started = PLUS(started, job->mean);
        now = start;
        *end = PLUS(start, job->duration);
        cost = PLUS(cost, TIMES(job->weight, *end));
    }
}

/* Over all durations of the jobs from `first` on. */
static Q expected_exactly(ExactMachine *machine, size_t first, ExactRule rule, Q alpha) {
    if (first == machine->count) {
        for (size_t k = 0; k < machine->count; k++)
            machine->job[k].started = false;
        return rule(machine, alpha);
    }
    ExactJob *job = &machine->job[first];
    Q spread = PLUS(decimal(1), job->cv2);
    job->duration = TIMES(spread, job->mean);
    Q when_long = expected_exactly(machine, first + 1, rule, alpha);
    if (fmpq_is_zero(job->cv2))
        return when_long;
    job->duration = decimal(0);
    Q when_zero = expected_exactly(machine, first + 1, rule, alpha);
    return OVER(PLUS(when_long, TIMES(job->cv2, when_zero)), spread);
}

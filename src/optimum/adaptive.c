/* A state is a time, the set of jobs not started, and for each machine a phase: idle, or a job and
 * how long it has run. A policy either starts a job or lets one unit of time pass, so it may leave
 * a machine idle. Times are solved backward, two tables at once. After the last release time no
 * longer matters, and that table refers to itself, to entries that come earlier in it. */
#include "optimum/adaptive.h"

#include "optimum/sequence.h"

#include <math.h>

enum { MAX_ADAPTIVE_MACHINES = 6 };
static const double MAX_STATES = 6e7, MAX_WORK = 4e9;

/* Phase 0 is idle. A job's phases run from its greatest age down, so time leads to a lower one. */
typedef struct {
    size_t job_bit;
    double weight;
    double goes_on; /* the probability that the job is not done one unit later */
} Phase;

typedef struct {
    Phase *phase;
    size_t phases, stride;
    size_t start[MAX_EXACT_JOBS]; /* the phase at age 0; 0 if the job cannot run here */
    double lasts[MAX_EXACT_JOBS]; /* the probability that the duration is not 0 */
} Machine;

typedef struct {
    const Instance *instance;
    Machine machine[MAX_ADAPTIVE_MACHINES];
    size_t machines, width; /* `width` counts the combinations of phases */
    double *now;
    const double *next;
    size_t released;
    size_t phase[MAX_ADAPTIVE_MACHINES]; /* of the state at hand */
} Program;

static size_t longest(const Instance *instance, Option option) {
    if (isinf(option.mean))
        return 0;
    const Shape *shape = instance_shape(instance, option);
    return (size_t)shape_outcome(shape, option.mean, shape_outcome_count(shape) - 1).duration;
}

static double survival(const Instance *instance, Option option, size_t age) {
    const Shape *shape = instance_shape(instance, option);
    double probability = 0;
    for (size_t k = 0; k < shape_outcome_count(shape); k++) {
        Outcome outcome = shape_outcome(shape, option.mean, k);
        if (outcome.duration > (double)age)
            probability += outcome.probability;
    }
    return probability;
}

static size_t phase_count(const Instance *instance, size_t machine) {
    size_t count = 1;
    for (size_t j = 0; j < instance->jobs.count; j++)
        count += longest(instance, option_on(instance, j, machine));
    return count;
}

static double release_of(const Instance *instance, size_t id) {
    return instance->jobs.at[instance->arrival[id]].release;
}

Status adaptive_check(const Instance *instance, size_t first, size_t machines, bool every_set,
                      double repeats, Error *err) {
    if (machines > MAX_ADAPTIVE_MACHINES)
        return TOO_LARGE(err, "the best adaptive policy is limited to %d machines",
                         MAX_ADAPTIVE_MACHINES);
    size_t jobs = instance->jobs.count;
    double width = 1, sets = ldexp(1, (int)jobs), visited = sets;
    for (size_t i = 0; i < machines; i++)
        width *= (double)phase_count(instance, first + i);
    for (size_t id = 1; id < jobs; id++)
        visited += (release_of(instance, id) - release_of(instance, id - 1)) *
                   (every_set ? sets : ldexp(1, (int)id));
    if (width * sets > MAX_STATES || width * visited * repeats > MAX_WORK)
        return TOO_LARGE(err,
                         "the dynamic program would keep %.2g states and visit %.2g; the limits "
                         "are %.0e and %.0e",
                         width * sets, width * visited * repeats, MAX_STATES, MAX_WORK);
    return ALP_OK;
}

static void describe(Machine *machine, const Instance *instance, size_t index) {
    for (size_t j = 0, count = 1; j < instance->jobs.count; j++) {
        Option option = option_on(instance, j, index);
        if (isinf(option.mean))
            continue;
        for (size_t age = longest(instance, option); age--;)
            machine->phase[count++] =
                (Phase){(size_t)1 << j, instance->jobs.at[j].weight,
                        survival(instance, option, age + 1) / survival(instance, option, age)};
        machine->start[j] = count - 1;
        machine->lasts[j] = survival(instance, option, 0);
    }
}

/* The expected value one unit later, over whether the jobs on machines i and up go on. */
static double after_a_unit(const Program *p, size_t i, size_t state) {
    while (i < p->machines && !p->phase[i])
        i++;
    if (i == p->machines)
        return p->next[state];
    const Machine *machine = &p->machine[i];
    double goes_on = machine->phase[p->phase[i]].goes_on, value = 0;
    if (goes_on > 0)
        value += goes_on * after_a_unit(p, i + 1, state - machine->stride);
    if (goes_on < 1)
        value += (1 - goes_on) * after_a_unit(p, i + 1, state - p->phase[i] * machine->stride);
    return value;
}

static double best_start(const Program *p, size_t set, size_t combination) {
    double best = HUGE_VAL;
    for (size_t i = 0; i < p->machines; i++) {
        const Machine *machine = &p->machine[i];
        for (size_t ready = p->phase[i] ? 0 : set & p->released; ready; ready &= ready - 1) {
            int j = __builtin_ctzll(ready);
            if (!machine->start[j])
                continue;
            const double *without = p->now + (set ^ (size_t)1 << j) * p->width + combination;
            double value = machine->lasts[j] * without[machine->start[j] * machine->stride];
            if (machine->lasts[j] < 1)
                value += (1 - machine->lasts[j]) * without[0];
            if (value < best)
                best = value;
        }
    }
    return best;
}

static void solve_set(Program *p, size_t set) {
    double waiting = 0;
    for (size_t j = 0; j < p->instance->jobs.count; j++)
        if (set & p->released & (size_t)1 << j)
            waiting += p->instance->jobs.at[j].weight;
    for (size_t combination = 0; combination < p->width; combination++) {
        size_t taken = set | ~p->released, state = set * p->width + combination;
        double weight = waiting;
        bool possible = true;
        for (size_t i = 0; i < p->machines; i++) {
            const Phase *phase = &p->machine[i].phase[p->phase[i]];
            possible &= !(taken & phase->job_bit);
            taken |= phase->job_bit;
            weight += phase->weight;
        }
        if (possible && combination == 0 && p->next == p->now) /* to wait would change nothing */
            p->now[state] = set ? best_start(p, set, 0) : 0;
        else if (possible)
            p->now[state] =
                fmin(weight + after_a_unit(p, 0, state), best_start(p, set, combination));
        for (size_t i = 0; i < p->machines && ++p->phase[i] == p->machine[i].phases; i++)
            p->phase[i] = 0;
    }
}

Status adaptive_flows(const Instance *instance, size_t first, size_t machines, bool every_set,
                      double *flows, Error *err) {
    size_t jobs = instance->jobs.count, sets = (size_t)1 << jobs;
    AUTO(pool_free) Pool pool = {0};
    Program p = {.instance = instance, .machines = machines, .width = 1};
    for (size_t i = 0; i < machines; i++) {
        size_t phases = phase_count(instance, first + i);
        p.machine[i] =
            (Machine){.phase = POOL_NEW(&pool, Phase, phases), .phases = phases, .stride = p.width};
        TRY(pool_check(&pool, err));
        describe(&p.machine[i], instance, first + i);
        p.width *= phases;
    }
    double *tables[] = {POOL_NEW(&pool, double, sets *p.width),
                        POOL_NEW(&pool, double, sets *p.width)};
    TRY(pool_check(&pool, err));
    p.next = tables[0];
    uint64_t span = (uint64_t)(release_of(instance, jobs - 1) - release_of(instance, 0));
    for (uint64_t back = 0; back <= span; back++) {
        p.now = tables[back % 2];
        p.released = 0;
        for (size_t j = 0; j < jobs; j++)
            p.released |= (size_t)(instance->jobs.at[j].release <=
                                   release_of(instance, jobs - 1) - (double)back)
                          << j;
        size_t present = every_set ? 0 : (sets - 1) & ~p.released;
        for (size_t set = present; set < sets; set = (set + 1) | present)
            solve_set(&p, set);
        p.next = p.now;
    }
    for (size_t set = 0; set < sets; set++)
        flows[set] = p.next[set * p.width];
    return ALP_OK;
}

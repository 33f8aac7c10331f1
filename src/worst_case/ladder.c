/* A job of weight w takes w s^2 on a machine of slowness s, so all jobs there have equal priority.
 * Call w s its size. A machine whose jobs have sizes q then costs ((sum q)^2 + sum q^2) / 2, and
 * adding a job costs its size times the new sum. A time t counts there as the size t / s. */
#include "worst_case/ladder.h"

#include "worst_case/ties.h"

#include <math.h>

/* A regular ladder, by the logarithms of five numbers. */
typedef struct {
    double rung;   /* the logarithm of the ratio of neighbouring slownesses */
    double first;  /* the first job's size over another's */
    double growth; /* from the first machine's load to the last's, as a logarithm */
    double start;  /* the number of machines over which the load builds up */
    double late;   /* a machine's release over its work */
} Outline;

typedef struct {
    double slowness, release;
    double load;       /* the sizes of the jobs that greedy sends here */
    double ideal_free; /* when it is done, with every job on its faster machine */
} Rung;

typedef struct {
    double size;
    double fitted; /* the size after it has grown */
    size_t faster;
} Climber;

typedef struct {
    const LadderRecipe *recipe;
    Rung *rungs;
    Climber *jobs; /* machine after machine */
} Ladder;

/* Greedy must prefer the slow machine by this much, so that no rounding makes it a tie. */
static const double CLEARLY = 1 + 10 * TIE_MARGIN;
/* The same for a time, which the test for ties moves by one margin for each release before it. */
static const double CLEARLY_LATER = 1 + 10 * MAX_LADDER_MACHINES * TIE_MARGIN;
/* Each job gives up this much more of its weight than the one before. It then comes last wherever
 * it goes, so its costs on all machines shrink alike, and greedy chooses as before. */
static const double DISCOUNT = 2 * TIE_MARGIN;
/* A long job's priority over the others': too small for greedy to mind. */
static const double WEIGHTLESS = 1e-18;
/* The loss of ratio that annealing accepts at first, times the number of jobs. */
static const double HEAT = 0.6;
/* With releases, the queue is a small part of the cost, and each job matters less. */
static const double HEAT_WITH_RELEASES = 0.03;
static const double STRETCH = 3;
/* Within these, every weight and mean is in the range of an instance. */
static const double SMALLEST = 1e-9;
static const double LARGEST = 1e45;
static const double MAX_LOG_SLOWNESS = 100;
static const double MAX_LOG_GROWTH = 20;
static const double MAX_LOG_OUTLINE = 10;
enum {
    TRIES_PER_REPORT = 64,
    MAX_OUTLINES = 2000, /* enough for five numbers */
    JOBS_PER_TRY = 512   /* a larger ladder pays for a try with more of the budget */
};

/* Each job's size depends steeply on those before it, so the last bit of exp, which varies with the
 * library and the processor, would change the whole ladder. This keeps 20 bits. */
static double steady_exp(double x) {
    const int bits = 20;
    int exponent;
    double mantissa = frexp(exp(x), &exponent);
    return ldexp(round(ldexp(mantissa, bits)), exponent - bits);
}

/* The largest size at which greedy still sends a rung's next job there, and not to `other`. */
static double largest_size(const Rung *rung, const Rung *other) {
    double r = other->slowness / rung->slowness;
    double end = other->release + other->load * other->slowness;
    double backlog = (end - CLEARLY_LATER * rung->release) / rung->slowness;
    return (backlog - CLEARLY * rung->load) / (CLEARLY - r * r);
}

/* Where the search for a job's faster machine begins: a little before that of the job ahead of it,
 * which cost less, or further before that of the previous machine's first job. */
static size_t first_candidate(const Ladder *l, size_t own, size_t k) {
    size_t depth = l->recipe->depth;
    if (own == 0)
        return 0;
    size_t known = l->jobs[k ? own * depth + k - 1 : (own - 1) * depth].faster;
    size_t back = k ? 2 : 16;
    return known > back ? known - back : 0;
}

/* Gives the job the fastest machine that greedy would pass over, and lets it grow by up to STRETCH
 * while that stays so. */
static void fit(Ladder *l, size_t own, size_t k) {
    const Rung *rung = &l->rungs[own];
    Climber *job = &l->jobs[own * l->recipe->depth + k];
    size_t other = first_candidate(l, own, k);
    while (other < own && largest_size(rung, &l->rungs[other]) < job->size)
        other++;
    job->faster = other;
    job->fitted =
        other < own ? fmin(STRETCH * job->size, largest_size(rung, &l->rungs[other])) : job->size;
}

/* Fits all jobs, and returns the ratio. */
static double evaluate(Ladder *l) {
    const Opponent *opponent = &l->recipe->opponent;
    size_t depth = l->recipe->depth;
    double cost = 0;
    double ideal_cost = 0;
    for (size_t i = 0; i < l->recipe->machines; i++) {
        Rung *rung = &l->rungs[i];
        double release = rung->release / rung->slowness;
        double held = 0;
        rung->load = 0;
        rung->ideal_free = 0;
        for (size_t k = 0; k < depth; k++) {
            fit(l, i, k);
            const Climber *job = &l->jobs[i * depth + k];
            double size = job->fitted;
            held = fmax(held, opponent->alpha * size - opponent->relief * rung->load);
            rung->load += size;
            double delay = fmax(held, opponent->block * release + opponent->miss * held);
            cost += size * (release + delay + rung->load);
            if (k == 0)
                held += opponent->spread * size;

            Rung *other = &l->rungs[job->faster];
            double weight = size / rung->slowness;
            other->ideal_free =
                fmax(other->ideal_free, rung->release) + weight * other->slowness * other->slowness;
            ideal_cost += weight * other->ideal_free;
        }
    }
    return cost / ideal_cost;
}

static double lay_out(Ladder *l, Outline outline) {
    size_t depth = l->recipe->depth;
    double machines = (double)l->recipe->machines;
    double rung = fmin(steady_exp(outline.rung), MAX_LOG_SLOWNESS / machines);
    double growth = fmin(steady_exp(outline.growth), MAX_LOG_GROWTH);
    double first = steady_exp(outline.first);
    for (size_t i = 0; i < l->recipe->machines; i++) {
        double size = steady_exp(growth * (double)i / machines) *
                      (1 - steady_exp(-(double)(i + 1) / steady_exp(outline.start)));
        double slowness = steady_exp(rung * (double)i);
        double work = slowness * size * (first + (double)depth - 1);
        l->rungs[i].slowness = slowness;
        l->rungs[i].release = l->recipe->releases ? steady_exp(outline.late) * work : 0;
        for (size_t k = 0; k < depth; k++)
            l->jobs[i * depth + k].size = size * (k ? 1 : first);
    }
    return evaluate(l);
}

static double nudge(Random *random, double largest) {
    double size = random_scale(random, largest / 100, largest);
    return size * (2 * random_uniform(random) - 1);
}

static Status report_try(const Ladder *l, uint64_t number, Error *err) {
    if (number % TRIES_PER_REPORT)
        return ALP_OK;
    return progress_report(l->recipe->progress, "tuning ladders", -1, err);
}

static Status tune_outline(Ladder *l, uint64_t tries, Random *random, Error *err) {
    double machines = (double)l->recipe->machines;
    double best = 0;
    Outline kept = {.rung = -log(machines) / 2,
                    .first = log((double)l->recipe->depth) / 2,
                    .start = log(machines) / 2,
                    .late = log(0.5)};
    for (uint64_t t = 0; t < tries; t++) {
        TRY(report_try(l, t, err));
        Outline outline = kept;
        double *numbers[] = {&outline.rung, &outline.first, &outline.growth, &outline.start,
                             &outline.late};
        /* With ever later releases, the ratio creeps up to that of one machine. So the ladder takes
         * shape first. */
        bool moves_releases = l->recipe->releases && t > tries / 2;
        for (size_t k = 0; k < COUNT_OF(numbers) - !moves_releases; k++)
            *numbers[k] =
                fmax(-MAX_LOG_OUTLINE, fmin(MAX_LOG_OUTLINE, *numbers[k] + nudge(random, 1)));
        double ratio = lay_out(l, outline);
        if (ratio > best)
            kept = outline;
        best = fmax(best, ratio);
    }
    lay_out(l, kept);
    return ALP_OK;
}

static bool precedes(const Rung *rung, const Rung *next) {
    return rung->slowness < next->slowness && rung->release <= next->release;
}

static bool is_in_order(const Ladder *l, size_t i) {
    const Rung *rung = &l->rungs[i];
    return (i == 0 || precedes(rung - 1, rung)) &&
           (i + 1 == l->recipe->machines || precedes(rung, rung + 1));
}

/* A size, the slowness or the release of machine i. */
static double *pick_number(Ladder *l, size_t i, Random *random) {
    size_t depth = l->recipe->depth;
    size_t k = random_below(random, depth + 1 + l->recipe->releases);
    if (k < depth)
        return &l->jobs[i * depth + k].size;
    return k == depth ? &l->rungs[i].slowness : &l->rungs[i].release;
}

/* The ratio jumps whenever a job loses a machine, so small losses are accepted at first. */
static Status tune_details(Ladder *l, uint64_t tries, Random *random, Error *err) {
    double current = evaluate(l);
    double heat = (l->recipe->releases ? HEAT_WITH_RELEASES : HEAT) /
                  (double)(l->recipe->machines * l->recipe->depth);
    for (uint64_t t = 0; t < tries; t++) {
        TRY(report_try(l, t, err));
        size_t i = random_below(random, l->recipe->machines);
        double *number = pick_number(l, i, random);
        double old = *number;
        *number *= steady_exp(nudge(random, 0.5));
        bool valid = is_in_order(l, i) && *number > SMALLEST && *number < LARGEST;
        double ratio = valid ? evaluate(l) : 0;
        double cold = (double)t / (double)tries;
        if (ratio > current - heat * (1 - cold) * (1 - cold))
            current = ratio;
        else
            *number = old;
    }
    evaluate(l);
    return ALP_OK;
}

static Status add_shape(Family family, double cv2, Instance *instance, uint32_t *index,
                        Error *err) {
    Shape shape;
    TRY(shape_parametric(family, cv2, &shape, err));
    return instance_add_shape(instance, &shape, index, err);
}

static Status add_long_jobs(const Ladder *l, uint32_t shape, Instance *instance, Error *err) {
    for (uint32_t i = 0; i < l->recipe->machines; i++) {
        const Rung *rung = &l->rungs[i];
        double mean = l->recipe->opponent.length * rung->release / CLEARLY_LATER;
        double weight = WEIGHTLESS * mean / (rung->slowness * rung->slowness);
        Option option = {mean, (uint32_t)instance->jobs.count, i, shape};
        TRY(instance_add_job(instance, NULL, 0, weight, err));
        TRY(instance_add_option(instance, option, err));
    }
    return ALP_OK;
}

static Status write_out(const Ladder *l, Instance *instance, Error *err) {
    const LadderRecipe *recipe = l->recipe;
    uint32_t fixed;
    uint32_t two_point;
    TRY(add_shape(FAMILY_FIXED, 0, instance, &fixed, err));
    TRY(add_shape(FAMILY_TWO_POINT, recipe->cv2, instance, &two_point, err));
    for (size_t i = 0; i < recipe->machines; i++)
        TRY(instance_add_machine(instance, NULL, err));
    for (uint32_t job = 0; job < recipe->machines * recipe->depth; job++) {
        uint32_t own = job / (uint32_t)recipe->depth;
        uint32_t faster = (uint32_t)l->jobs[job].faster;
        double slow = l->rungs[own].slowness;
        double fast = l->rungs[faster].slowness;
        double weight = l->jobs[job].fitted / slow;
        Option there = {weight * (fast * fast), job, faster, fixed};
        Option here = {weight * (slow * slow), job, own, job % recipe->depth ? fixed : two_point};
        TRY(instance_add_job(instance, NULL, l->rungs[own].release, weight * (1 - DISCOUNT * job),
                             err));
        if (faster != own)
            TRY(instance_add_option(instance, there, err));
        TRY(instance_add_option(instance, here, err));
    }
    if (recipe->releases && recipe->opponent.length > 0)
        TRY(add_long_jobs(l, two_point, instance, err));
    return instance_finish(instance, err);
}

Status ladder_instance(const LadderRecipe *recipe, Instance *instance, Error *err) {
    size_t jobs = recipe->machines * recipe->depth;
    AUTO(pool_free) Pool pool = {0};
    Ladder l = {recipe, POOL_NEW(&pool, Rung, recipe->machines), POOL_NEW(&pool, Climber, jobs)};
    TRY(pool_check(&pool, err));
    Random random = random_stream(recipe->seed, STREAM_SEARCH, recipe->depth);
    uint64_t outlines = recipe->budget / 10;
    TRY(tune_outline(&l, 1 + (outlines < MAX_OUTLINES ? outlines : MAX_OUTLINES), &random, err));
    TRY(tune_details(&l, recipe->budget / (1 + jobs / JOBS_PER_TRY), &random, err));
    return write_out(&l, instance, err);
}

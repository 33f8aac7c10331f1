/* A job of weight w takes the time w s^2 on a machine of slowness s, so all jobs there have the
 * same priority. Call w s the job's size on that machine, and measure a time t there as the size
 * t / s. Then a job costs its size times its completion time, on every machine alike.
 *
 * A ladder is tuned in two stages. The first searches over regular ladders, which five numbers
 * describe. The second changes single sizes, slownesses and releases, by simulated annealing. */
#include "worst_case/ladder.h"

#include "worst_case/ties.h"

#include <math.h>

/* A regular ladder. Each number is kept as its logarithm, so that a step changes it by a factor. */
typedef struct {
    double step;   /* the logarithm of the ratio of neighbouring slownesses */
    double first;  /* the first job's size over another's */
    double growth; /* the logarithm of the last machine's load over the first's */
    double start;  /* the number of machines over which the load builds up */
    double late;   /* a machine's release over its work */
} Outline;

/* A machine of the ladder. */
typedef struct {
    double slowness;
    double release;   /* of the jobs that the policy sends here */
    double load;      /* the sum of their sizes */
    double ideal_end; /* when it is done, if every job goes to its faster machine instead */
} Rung;

typedef struct {
    double size;   /* that the tuning asks for */
    double fitted; /* the size that the job gets: see `fit` */
    size_t faster; /* its other machine, or its own if it has none */
} LadderJob;

typedef struct {
    const LadderRecipe *recipe;
    Rung *rungs;
    LadderJob *jobs; /* machine after machine */
} Ladder;

/* The slow machine must be cheaper by this factor, so that no rounding makes it a tie. */
static const double CLEARLY = 1 + 10 * TIE_MARGIN;
/* The same for a time, which the test for ties moves by one margin for each release before it. */
static const double CLEARLY_LATER = 1 + 10 * MAX_LADDER_MACHINES * TIE_MARGIN;
/* Each job gives up this much more of its weight than the one before, so that no priorities tie. It
 * then ranks last wherever it goes. Its prices all shrink alike, and its choice stays the same. */
static const double DISCOUNT = 2 * TIE_MARGIN;
/* A blocker's priority over the others'. It is too small to change a price. */
static const double WEIGHTLESS = 1e-18;
/* The loss of ratio that annealing accepts at first, times the number of jobs. */
static const double HEAT = 0.6;
/* With releases, the queue is a small part of the cost, and each job matters less. */
static const double HEAT_WITH_RELEASES = 0.03;
/* A job may grow by up to this factor when it is fitted. */
static const double STRETCH = 3;
/* Within these, every weight and mean is in the range of an instance. */
static const double SMALLEST = 1e-9;
static const double LARGEST = 1e45;
static const double MAX_LOG_SLOWNESS = 100;
static const double MAX_LOG_GROWTH = 20;
static const double MAX_LOG_OUTLINE = 10;
enum {
    TRIES_PER_REPORT = 64,
    MAX_OUTLINES = 2000, /* enough to tune five numbers */
    JOBS_PER_TRY = 512   /* a try uses one more unit of the budget for each so many jobs */
};

/* exp, rounded to 20 bits. Each job's size depends steeply on those before it, so the last bit of
 * exp, which varies with the C library and the processor, would change the whole ladder. */
static double steady_exp(double x) {
    const int bits = 20;
    int exponent;
    double mantissa = frexp(exp(x), &exponent);
    return ldexp(round(ldexp(mantissa, bits)), exponent - bits);
}

/* The largest size q at which the policy still sends a rung's next job there, and not to the faster
 * rung `other`. With k the ratio of their slownesses, the job is k^2 times as long on `other`. So
 * it stays while own_share q + (the backlog here) < own_share q k^2 + (the backlog there). */
static double largest_size(const Behaviour *behaviour, const Rung *rung, const Rung *other) {
    double k = other->slowness / rung->slowness;
    double end = other->release + other->load * other->slowness;
    double here = rung->load;
    double there = (end - CLEARLY_LATER * rung->release) / rung->slowness;
    if (behaviour->foresight > 0) {
        double release = rung->release / rung->slowness;
        here -= behaviour->foresight * fmin(here, release / CLEARLY_LATER);
        there -= behaviour->foresight * fmin(there, release * CLEARLY_LATER);
    }
    return (there - CLEARLY * here) / (behaviour->own_share * (CLEARLY - k * k));
}

/* Where to begin looking for the faster machine of job k on rung `own`. A fuller rung makes a
 * faster machine more attractive, so the answer is near that of the job before. For a rung's first
 * job, it is near that of the previous rung's first job. Starting there saves a full scan. */
static size_t first_candidate(const Ladder *l, size_t own, size_t k) {
    size_t depth = l->recipe->depth;
    if (own == 0)
        return 0;
    size_t known = l->jobs[k ? own * depth + k - 1 : (own - 1) * depth].faster;
    size_t back = k ? 2 : 16;
    return known > back ? known - back : 0;
}

/* Gives the job the fastest machine that the policy would decline for it. The job then grows, by up
 * to STRETCH, until the policy only just declines that machine. */
static void fit(Ladder *l, size_t own, size_t k) {
    const Rung *rung = &l->rungs[own];
    LadderJob *job = &l->jobs[own * l->recipe->depth + k];
    job->fitted = job->size;
    for (job->faster = first_candidate(l, own, k); job->faster < own; job->faster++) {
        double largest = largest_size(&l->recipe->behaviour, rung, &l->rungs[job->faster]);
        if (largest >= job->size) {
            job->fitted = fmin(STRETCH * job->size, largest);
            return;
        }
    }
}

/* In the order of arrival, since a job's prices depend on the jobs before it. */
static void fit_jobs(Ladder *l) {
    size_t depth = l->recipe->depth;
    for (size_t i = 0; i < l->recipe->machines; i++) {
        l->rungs[i].load = 0;
        for (size_t k = 0; k < depth; k++) {
            fit(l, i, k);
            l->rungs[i].load += l->jobs[i * depth + k].fitted;
        }
    }
}

/* An estimate of the policy's cost. A job ends at its release, plus a delay, plus the sizes up to
 * its own. The delay is the time that the machine has idled to hold jobs back, or the wait for the
 * blocker if that is longer. */
static double policy_cost(const Ladder *l) {
    const Behaviour *behaviour = &l->recipe->behaviour;
    size_t depth = l->recipe->depth;
    double cost = 0;
    for (size_t i = 0; i < l->recipe->machines; i++) {
        double release = l->rungs[i].release / l->rungs[i].slowness;
        double idled = 0;
        double done = 0;
        for (size_t k = 0; k < depth; k++) {
            double size = l->jobs[i * depth + k].fitted;
            idled = fmax(idled, behaviour->alpha * size - behaviour->relief * done);
            done += size;
            double delay = fmax(idled, behaviour->block * release + behaviour->miss * idled);
            cost += size * (release + delay + done);
            if (k == 0) /* the two-point job */
                idled += behaviour->spread * size;
        }
    }
    return cost;
}

/* The cost of running every job on its faster machine, in the order of arrival. */
static double ideal_cost(Ladder *l) {
    size_t depth = l->recipe->depth;
    double cost = 0;
    for (size_t i = 0; i < l->recipe->machines; i++) {
        Rung *rung = &l->rungs[i];
        rung->ideal_end = 0; /* only this rung's jobs and later ones can come here */
        for (const LadderJob *job = &l->jobs[i * depth]; job < &l->jobs[(i + 1) * depth]; job++) {
            Rung *faster = &l->rungs[job->faster];
            double weight = job->fitted / rung->slowness;
            double start = fmax(faster->ideal_end, rung->release);
            faster->ideal_end = start + weight * faster->slowness * faster->slowness;
            cost += weight * faster->ideal_end;
        }
    }
    return cost;
}

/* Fits all jobs, and returns the ratio that the tuning maximises. */
static double evaluate(Ladder *l) {
    fit_jobs(l);
    return policy_cost(l) / ideal_cost(l);
}

/* Makes the ladder the regular one of this outline, and evaluates it. */
static double lay_out(Ladder *l, Outline outline) {
    size_t depth = l->recipe->depth;
    double machines = (double)l->recipe->machines;
    double step = fmin(steady_exp(outline.step), MAX_LOG_SLOWNESS / machines);
    double growth = fmin(steady_exp(outline.growth), MAX_LOG_GROWTH);
    double first = steady_exp(outline.first);
    for (size_t i = 0; i < l->recipe->machines; i++) {
        double size = steady_exp(growth * (double)i / machines) *
                      (1 - steady_exp(-(double)(i + 1) / steady_exp(outline.start)));
        double slowness = steady_exp(step * (double)i);
        double work = slowness * size * (first + (double)depth - 1);
        l->rungs[i].slowness = slowness;
        l->rungs[i].release = l->recipe->releases ? steady_exp(outline.late) * work : 0;
        for (size_t k = 0; k < depth; k++)
            l->jobs[i * depth + k].size = size * (k ? 1 : first);
    }
    return evaluate(l);
}

/* A random step up or down, whose scale is between `largest` and a hundredth of it. */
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
    Outline kept = {.step = -log(machines) / 2,
                    .first = log((double)l->recipe->depth) / 2,
                    .start = log(machines) / 2,
                    .late = log(0.5)};
    for (uint64_t t = 0; t < tries; t++) {
        TRY(report_try(l, t, err));
        Outline outline = kept;
        double *numbers[] = {&outline.step, &outline.first, &outline.growth, &outline.start,
                             &outline.late};
        /* Later releases always bring the ratio nearer to that of one machine, which would trap the
         * search there. So they stay put for the first half of the tries. */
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

/* The ratio drops whenever a job must move on to a slower `faster` machine. To get past such drops,
 * a change may lose a little, and that allowance shrinks to 0 by the last try. */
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
        double elapsed = (double)t / (double)tries;
        if (ratio > current - heat * (1 - elapsed) * (1 - elapsed))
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

static Status add_blockers(const Ladder *l, uint32_t shape, Instance *instance, Error *err) {
    for (uint32_t i = 0; i < l->recipe->machines; i++) {
        const Rung *rung = &l->rungs[i];
        double mean = l->recipe->behaviour.length * rung->release / CLEARLY_LATER;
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
    if (recipe->releases && recipe->behaviour.length > 0)
        TRY(add_blockers(l, two_point, instance, err));
    return instance_finish(instance, err);
}

Status ladder_instance(const LadderRecipe *recipe, Instance *instance, Error *err) {
    size_t jobs = recipe->machines * recipe->depth;
    AUTO(pool_free) Pool pool = {0};
    Ladder l = {recipe, POOL_NEW(&pool, Rung, recipe->machines), POOL_NEW(&pool, LadderJob, jobs)};
    TRY(pool_check(&pool, err));
    Random random = random_stream(recipe->seed, STREAM_SEARCH, recipe->depth);
    uint64_t outlines = recipe->budget / 10;
    TRY(tune_outline(&l, 1 + (outlines < MAX_OUTLINES ? outlines : MAX_OUTLINES), &random, err));
    TRY(tune_details(&l, recipe->budget / (1 + jobs / JOBS_PER_TRY), &random, err));
    return write_out(&l, instance, err);
}

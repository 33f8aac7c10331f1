/* The random draws of our variant of the offline policy of Skutella, Sviridenko and Uetz (2016).
 *
 * Time is cut into intervals at a_0 = 0, a_1 = eps min p / 2 and a_(l+1) = (1 + eps) a_l, with
 * eps = 1/4, until max r + the sum over j of max_i p_ij is passed. There is a variable z_ijl >= 0
 * if machine i can run job j and r_j < a_(l+1). The LP minimises
 *
 *     the sum of w_j z_ijl ((a_l + 3 a_(l+1)) / 2 + p_ij),
 *
 * where each job's z sum to 1, and the sum over j of p_ij z_ijl is at most a_(l+1) - a_l.
 *
 * Each job draws (i, l) with probability z_ijl, and a tentative start uniformly in interval l. A
 * machine runs its jobs in the order of those times, each as soon as it is released and the one
 * before has ended. A tentative start only orders the jobs, and may lie before the release. */
#pragma once

#include "base/progress.h"
#include "model/instance.h"

#define SKUTELLA_EPSILON 0.25

/* The LP is slowest when all jobs are released together. At both limits it then takes minutes. */
enum { SKUTELLA_MAX_JOBS = 5000, SKUTELLA_MAX_MACHINES = 128 };

/* A positive variable of the LP. */
typedef struct {
    double probability;
    double from, to; /* the ends of the interval */
    uint32_t machine, interval;
} Chance;

/* A job's id is its place in instance->arrival. */
typedef struct {
    Chance *chances; /* by id, then by interval, then by machine */
    size_t *first;   /* by id: the job's first chance; one more entry ends the last job's */
    double value;    /* the LP's objective at these chances, which bounds the expected cost */
    Pool pool;
} SkutellaOdds;

typedef struct {
    size_t machine;
    double tentative_start;
} SkutellaDraw;

/* Says at once why the policy cannot run, if it cannot. */
Status skutella_check(const Instance *instance, Error *err);
/* It begins with skutella_check. Free the odds even after a failure. */
Status skutella_odds(const Instance *instance, const Progress *progress, SkutellaOdds *odds,
                     Error *err);
void skutella_odds_free(SkutellaOdds *odds);

/* Turns one uniform number from [0, 1] into a job's draw. The number picks a chance by the inverse
 * distribution function, and its place within that chance gives the place in the interval. */
SkutellaDraw skutella_draw(const SkutellaOdds *odds, size_t id, double uniform);

/* Solves the LP of mohring.h without a solver.
 *
 * Give each job the threshold h = r + (1 - theta) p. If every C were r + p, the constraint of a set
 * B would be violated by g(B) = p(B)^2 / (2 m) - sum over B of p h. This function is supermodular,
 * so Edmonds' greedy algorithm is optimal: take the jobs by falling w / p, and let p (C - r - p) be
 * the amount by which the job raises the largest g of any set of the jobs so far.
 *
 * Call the largest set that attains that maximum the tight set. It consists of the jobs with the
 * lowest thresholds, and it only grows. The other jobs so far are loose. So a new job j either
 * stays loose, with C = r + p, or it joins the tight set T together with the first few loose jobs.
 * If that makes the set B + j, then
 *
 *     C_j = theta p_j + (p(B) + p_j / 2) / m - (g(T) - g(B)) / p_j,
 *
 * and the largest of these values is the right one. We add up g(T) - g(B) over the loose jobs of B
 * alone, because subtracting two values of g would lose the digits of a short job. */
#include "policy/offline/mohring.h"

#include "base/instant.h"
#include "model/identical.h"
#include "policy/priority.h"

#include <string.h>

/* No term of a threshold or of a value of C takes more roundings than this, inputs included. */
static const double ROUNDING = 8 * DBL_EPSILON;
enum { JOBS_PER_REPORT = 256 };

typedef struct {
    double threshold, mean;
} Loose;

typedef struct {
    double machines, theta;
    double all_work;    /* the sum of all means, over m */
    Instant tight_work; /* p(T) / m */
    Loose *loose;       /* by rising threshold */
    size_t loose_count;
} Sets;

typedef struct {
    Instant completion;
    uint32_t id;
} Entry;

Status mohring_check(const Instance *instance, double cv2, Error *err) {
    if (check_identical(instance, NULL) != ALP_OK)
        return INVALID(err, "mohring needs identical machines; skutella runs on unrelated ones");
    if (!(cv2 >= 0 && isfinite(cv2)))
        return INVALID(err, "mohring needs a finite CV²; paced-shared needs none");
    if (instance->jobs.count > MOHRING_MAX_JOBS)
        return TOO_LARGE(err, "mohring is limited to %d jobs, and there are %zu; try paced-shared",
                         MOHRING_MAX_JOBS, instance->jobs.count);
    return ALP_OK;
}

static void add_loose(Sets *sets, Loose job) {
    size_t place = sets->loose_count++;
    for (; place > 0 && sets->loose[place - 1].threshold > job.threshold; place--)
        sets->loose[place] = sets->loose[place - 1];
    sets->loose[place] = job;
}

/* Moves the first `count` loose jobs, and a new job of this mean, into the tight set. */
static void tighten(Sets *sets, size_t count, double mean) {
    for (size_t k = 0; k < count; k++)
        sets->tight_work = instant_plus(sets->tight_work, sets->loose[k].mean / sets->machines);
    sets->tight_work = instant_plus(sets->tight_work, mean / sets->machines);
    sets->loose_count -= count;
    memmove(sets->loose, sets->loose + count, sets->loose_count * sizeof *sets->loose);
}

/* Adds the next job in the order of falling w / p, and returns its C. */
static Instant add_job(Sets *sets, double release, double mean) {
    Instant best = instant_plus(instant_at(release), mean);
    double threshold = release + (1 - sets->theta) * mean;
    if (threshold > sets->all_work)
        return best; /* It would lower g of every set, so it can never become tight. */

    double own = sets->theta * mean + mean / (2 * sets->machines);
    double own_blur = ROUNDING * (1 + fabs(sets->theta)) * mean;
    Instant work = sets->tight_work; /* p(B) / m */
    Instant loss = {0};              /* g(T) - g(B) */
    bool joins = false;
    size_t joins_with = 0;
    for (size_t count = 0;; count++) {
        /* A greater loss makes the value negative, and the division might overflow. */
        if (loss.high <= mean * sets->all_work) {
            Instant value = instant_plus(work, own - loss.high / mean);
            value.blur += own_blur + loss.blur / mean;
            if (!instant_before(value, best)) {
                best = instant_later(value, best);
                joins = true;
                joins_with = count;
            }
        }
        if (count == sets->loose_count)
            break;
        Loose next = sets->loose[count];
        double next_work = next.mean / sets->machines;
        double middle = work.high + next_work / 2;
        loss = instant_plus(loss, next.mean * (next.threshold - middle));
        loss.blur += ROUNDING * next.mean * (next.threshold + middle);
        work = instant_plus(work, next_work);
    }
    if (joins)
        tighten(sets, joins_with, mean);
    else
        add_loose(sets, (Loose){threshold, mean});
    return best;
}

static int by_priority(const void *left, const void *right) {
    Priority a = *(const Priority *)left;
    Priority b = *(const Priority *)right;
    return priority_before(b, a) - priority_before(a, b);
}

static int by_arrival(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    return (a->id > b->id) - (a->id < b->id);
}

static int by_completion(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    double later = instant_since(a->completion, b->completion);
    return later != 0 ? (later > 0) - (later < 0) : by_arrival(a, b);
}

/* Sorts by C, and then sorts each run of values that only rounding sets apart by arrival. */
static void sort_entries(Entry *entries, size_t count) {
    qsort(entries, count, sizeof *entries, by_completion);
    for (size_t first = 0, end = 0; first < count; first = end) {
        end = first + 1;
        while (end < count && !instant_before(entries[first].completion, entries[end].completion))
            end++;
        qsort(entries + first, end - first, sizeof *entries, by_arrival);
    }
}

static double mean_of(const Instance *instance, size_t id) {
    return instance_option(instance, instance->arrival[id], 0).mean;
}

Status mohring_list(const Instance *instance, double cv2, const Progress *progress,
                    MohringList *list, Error *err) {
    *list = (MohringList){0};
    TRY(mohring_check(instance, cv2, err));
    size_t jobs = instance->jobs.count;
    double machines = (double)instance->machines.count;
    AUTO(pool_free) Pool scratch = {0};
    Priority *ranking = POOL_NEW(&scratch, Priority, jobs);
    Entry *entries = POOL_NEW(&scratch, Entry, jobs);
    Sets sets = {.machines = machines,
                 .theta = 0.5 - (machines - 1) / (2 * machines) * cv2,
                 .loose = POOL_NEW(&scratch, Loose, jobs)};
    list->completion = POOL_NEW(&list->pool, double, jobs);
    list->order = POOL_NEW(&list->pool, uint32_t, jobs);
    TRY(pool_check(&scratch, err));
    TRY(pool_check(&list->pool, err));

    for (size_t id = 0; id < jobs; id++) {
        double weight = instance->jobs.at[instance->arrival[id]].weight;
        ranking[id] = priority_of(weight, mean_of(instance, id), id);
        sets.all_work += mean_of(instance, id) / machines;
    }
    qsort(ranking, jobs, sizeof *ranking, by_priority);
    for (size_t rank = 0; rank < jobs; rank++) {
        uint32_t id = (uint32_t)ranking[rank].id;
        double release = instance->jobs.at[instance->arrival[id]].release;
        entries[id] = (Entry){add_job(&sets, release, mean_of(instance, id)), id};
        list->completion[id] = entries[id].completion.high;
        if (rank % JOBS_PER_REPORT == 0)
            TRY(progress_report(progress, "solving mohring's LP", (double)rank / (double)jobs,
                                err));
    }
    sort_entries(entries, jobs);
    for (size_t place = 0; place < jobs; place++)
        list->order[place] = entries[place].id;
    return ALP_OK;
}

void mohring_list_free(MohringList *list) {
    pool_free(&list->pool);
}

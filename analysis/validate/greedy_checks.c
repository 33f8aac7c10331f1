/* The virtual schedules and the greedy assignment, against a slow and literal version of both. */
#include "analysis/validate/checks.h"

enum { CHECKED_JOBS = 200, CHECKED_OPTIONS = 16 };

/* Times that are equal as decimals differ by less than this share. */
static const long double SAME = 1e-15L;
/* A priority reads its weight and mean to 15 digits, so it sees any larger difference. */
static const long double NEAR_TIE = 1e-13L;

typedef struct {
    long double release, weight, mean, left, age; /* `age` is the mean busy time less the release */
    Priority priority;
} Literal;

/* Only the policies' own order can say which of two nearly equal ratios comes first. */
static bool outranks(const Literal *job, const Literal *other) {
    long double ours = job->weight * other->mean;
    long double theirs = other->weight * job->mean;
    if (fabsl(ours - theirs) > NEAR_TIE * ours)
        return ours > theirs;
    return priority_before(job->priority, other->priority);
}

/* Preemptive WSPT, straight from its definition. Returns the surrogate less the sum of w r. */
static long double literal_wspt(Literal *jobs, size_t count) {
    long double now = 0;
    long double flow = 0;
    for (size_t k = 0; k < count; k++) {
        jobs[k].left = jobs[k].mean;
        jobs[k].age = 0;
    }
    for (size_t finished = 0; finished < count;) {
        Literal *best = NULL;
        long double next = HUGE_VALL;
        for (Literal *job = jobs; job < jobs + count; job++) {
            if (job->release > now)
                next = fminl(next, job->release);
            else if (job->left > 0 && (!best || outranks(job, best)))
                best = job;
        }
        if (!best) {
            now = next;
            continue;
        }
        bool ends = now + best->left <= next * (1 + SAME);
        long double length = ends ? best->left : next - now;
        best->age += length / best->mean * (now + length / 2 - best->release);
        best->left -= length;
        now = ends ? now + length : next;
        finished += ends;
        if (ends)
            flow += best->weight * (best->age + best->mean / 2);
    }
    return flow;
}

static Literal literal(const Plan *plan, size_t id, double mean) {
    const Job *job = plan_job(plan, id);
    Instant first = instant_at(plan_job(plan, 0)->release);
    return (Literal){.release = instant_since(instant_at(job->release), first),
                     .weight = job->weight,
                     .mean = mean,
                     .priority = priority_of(job->weight, mean, id)};
}

/* The jobs before `end` that the plan puts on a machine. */
static size_t gather(const Plan *plan, size_t machine, size_t end, Literal *jobs) {
    size_t count = 0;
    for (size_t id = 0; id < end; id++)
        if (plan->choice[id].option.machine == machine)
            jobs[count++] = literal(plan, id, plan->choice[id].option.mean);
    return count;
}

static Status check_costs(Validator *v, const Plan *plan, const Greedy *greedy, size_t id,
                          size_t options) {
    Literal jobs[CHECKED_JOBS];
    for (size_t k = 0; k < options && k < CHECKED_OPTIONS; k++) {
        size_t count = gather(plan, greedy->options[k].machine, id, jobs);
        long double before = literal_wspt(jobs, count);
        long double weight = 0;
        jobs[count] = literal(plan, id, greedy->options[k].mean);
        long double after = literal_wspt(jobs, count + 1);
        for (size_t j = 0; j <= count; j++)
            weight += jobs[j].weight;
        /* A difference of two sums, in which the times are off by their rounding. */
        double increase = (double)(after - before);
        double allowance = (double)(1e-11L * after + 1e-14L * weight * jobs[count].release);
        TRY(check_equal(v, CHECK_ASSIGNMENT_COST, greedy->costs[k], increase, allowance));
        TRY(check_at_most(v, CHECK_GREEDY_CHOICE, plan->choice[id].cost, increase, allowance));
    }
    return ALP_OK;
}

typedef struct {
    const Plan *plan;
    double age[CHECKED_JOBS];
} Ages;

static Status add_age(void *context, size_t machine, const Piece *piece, Error *err) {
    (void)machine;
    (void)err;
    Ages *ages = context;
    ages->age[piece->id] += plan_age_share(ages->plan, piece);
    return ALP_OK;
}

/* The policies are online, so the first jobs of a large instance are an instance of their own. */
Status check_greedy(Validator *v, const Plan *plan) {
    const Instance *instance = plan->instance;
    size_t count = instance->jobs.count < CHECKED_JOBS ? instance->jobs.count : CHECKED_JOBS;
    Ages ages = {.plan = plan};
    AUTO(greedy_free) Greedy greedy = {0};
    TRY(greedy_init(&greedy, plan->machines, (PieceSink){add_age, &ages}, v->err));
    greedy.every_cost = true;
    for (size_t id = 0; id < count; id++) {
        size_t options = greedy_offer(&greedy, instance, instance->arrival[id]);
        Choice choice;
        TRY(greedy_assign(&greedy, instant_at(plan_job(plan, id)->release),
                          plan_job(plan, id)->weight, options, &choice, v->err));
        TRY(check_costs(v, plan, &greedy, id, options));
    }
    TRY(greedy_finish(&greedy, v->err));
    for (size_t i = 0; i < plan->machines; i++) {
        Literal jobs[CHECKED_JOBS];
        size_t here = gather(plan, i, count, jobs);
        literal_wspt(jobs, here);
        for (const Literal *job = jobs; job < jobs + here; job++)
            TRY(check_equal(v, CHECK_VIRTUAL_SCHEDULE, ages.age[job->priority.id], (double)job->age,
                            (double)(1e-10L * job->age + 1e-13L * job->release)));
    }
    return ALP_OK;
}

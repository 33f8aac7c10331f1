/* The policies against slow versions that follow their definitions word by word. Those work in
 * whole numbers, where doubles are exact. The product gets the same instance in tenths. */
#include "tests/support.h"

#include "policy/schedule.h"

enum { JOBS = 14, MACHINES = 3, ANY = MACHINES, NONE = JOBS, INSTANCES = 4000 };

/* Jobs are numbered by arrival. */
typedef struct {
    size_t machines;
    double release[JOBS], weight[JOBS], mean[JOBS][MACHINES];
    double duration[JOBS];
    /* What the product drew, or for the paced policies what greedy chose. */
    double alpha[JOBS];
    size_t given[JOBS];
} Problem;

typedef struct {
    size_t machine[JOBS];
    double start[JOBS];
} Answer;

static double mean_of(const Problem *p, const Answer *a, size_t j) {
    return p->mean[j][a->machine[j] == ANY ? 0 : a->machine[j]];
}

/* Of the candidates, the one with the largest weight over mean; of equals, the earliest. */
static size_t best_of(const Problem *p, const Answer *a, const bool *candidate) {
    size_t best = NONE;
    for (size_t j = 0; j < JOBS; j++)
        if (candidate[j] && (best == NONE || p->weight[j] * mean_of(p, a, best) >
                                                 p->weight[best] * mean_of(p, a, j)))
            best = j;
    return best;
}

static double insertion(const Problem *p, size_t j, size_t i, const bool *set) {
    double cost = p->weight[j] * p->mean[j][i];
    for (size_t k = 0; k < JOBS; k++)
        if (set[k])
            cost += fmin(p->weight[j] * p->mean[k][i], p->weight[k] * p->mean[j][i]);
    return cost;
}

typedef struct {
    size_t count; /* of the jobs that exist so far */
    const double *ready, *length;
    double pace;
} Queues;

static double next_event(const Problem *p, Queues q, double now, const double *free, double gate) {
    double next = gate;
    for (size_t j = 0; j < q.count; j++)
        next = q.ready[j] > now ? fmin(next, q.ready[j]) : next;
    for (size_t i = 0; i < p->machines; i++)
        next = free[i] > now ? fmin(next, free[i]) : next;
    return next;
}

/* At every event, each free machine looks at its best ready job, and starts it if its gate is open.
 */
static void run_queues(const Problem *p, Queues q, Answer *a) {
    double free[MACHINES] = {0};
    double started[MACHINES] = {0};
    bool done[JOBS] = {false};
    for (double now = 0; isfinite(now);) {
        double gate = HUGE_VAL;
        for (size_t i = 0; i < p->machines; i++)
            while (free[i] <= now) {
                bool waits[JOBS] = {false};
                for (size_t j = 0; j < q.count; j++)
                    waits[j] = !done[j] && q.ready[j] <= now &&
                               (a->machine[j] == i || a->machine[j] == ANY);
                size_t j = best_of(p, a, waits);
                if (j == NONE)
                    break;
                double opens = q.pace * (started[i] + p->mean[j][i]);
                if (opens > now) {
                    gate = fmin(gate, opens);
                    break;
                }
                done[j] = true;
                a->machine[j] = i;
                a->start[j] = now;
                started[i] += p->mean[j][i];
                free[i] = now + q.length[j];
            }
        now = next_event(p, q, now, free, gate);
    }
}

/* Jobs start by rising `point`, none before its own. One for ANY machine takes the first free. */
static void run_list(const Problem *p, const double *point, Answer *a) {
    double free[MACHINES] = {0};
    bool done[JOBS] = {false};
    for (size_t turn = 0; turn < JOBS; turn++) {
        size_t j = NONE;
        for (size_t k = 0; k < JOBS; k++)
            if (!done[k] && (j == NONE || point[k] < point[j]))
                j = k;
        REQUIRE(j != NONE);
        size_t first = 0;
        for (size_t i = 1; i < p->machines; i++)
            first = free[i] < free[first] ? i : first;
        if (a->machine[j] == ANY)
            a->machine[j] = first;
        done[j] = true;
        a->start[j] = fmax(point[j], free[a->machine[j]]);
        free[a->machine[j]] = a->start[j] + p->duration[j];
    }
}

static void paced(const Problem *p, double alpha, Answer *a) {
    memcpy(a->machine, p->given, sizeof a->machine);
    run_queues(p, (Queues){JOBS, p->release, p->duration, alpha}, a);
}

static void wsept_shared(const Problem *p, double unused, Answer *a) {
    (void)unused;
    for (size_t j = 0; j < JOBS; j++)
        a->machine[j] = ANY;
    run_queues(p, (Queues){JOBS, p->release, p->duration, 0}, a);
}

static void gupta(const Problem *p, double unused, Answer *a) {
    (void)unused;
    double ready[JOBS] = {0};
    double mean[JOBS] = {0};
    for (size_t j = 0; j < JOBS; j++) {
        run_queues(p, (Queues){j, ready, mean, 0}, a);
        double least = HUGE_VAL;
        for (size_t i = 0; i < p->machines; i++) {
            bool unstarted[JOBS] = {false};
            for (size_t k = 0; k < j; k++)
                unstarted[k] = a->machine[k] == i && a->start[k] >= p->release[j];
            double delayed = fmax(p->release[j], 2 * p->mean[j][i] / 3);
            double cost = 2.5 * p->weight[j] * delayed + insertion(p, j, i, unstarted);
            if (cost < least) {
                least = cost;
                a->machine[j] = i;
                ready[j] = delayed;
                mean[j] = p->mean[j][i];
            }
        }
    }
    run_queues(p, (Queues){JOBS, ready, mean, 0}, a);
    Answer nominal = *a;
    run_list(p, nominal.start, a);
}

static void megow(const Problem *p, double alpha, Answer *a) {
    double ready[JOBS];
    for (size_t j = 0; j < JOBS; j++) {
        double least = HUGE_VAL;
        for (size_t i = 0; i < p->machines; i++) {
            bool sent[JOBS] = {false};
            for (size_t k = 0; k < j; k++)
                sent[k] = a->machine[k] == i;
            if (insertion(p, j, i, sent) < least) {
                least = insertion(p, j, i, sent);
                a->machine[j] = i;
            }
        }
        /* The best alpha is irrational, or 1 up to rounding. */
        double delay = fabs(alpha - 1) < 1e-14 ? p->mean[j][0] : alpha * p->mean[j][0];
        ready[j] = fmax(p->release[j], delay);
    }
    run_queues(p, (Queues){JOBS, ready, p->duration, 0}, a);
}

/* The fast machine works in steps of one time unit, as all its lengths are whole. */
static void schulz(const Problem *p, double lottery, Answer *a) {
    double point[JOBS] = {0};
    double done[JOBS] = {0};
    double machines = (double)p->machines;
    for (size_t j = 0; j < JOBS; j++)
        a->machine[j] = lottery > 0 ? p->given[j] : ANY;
    for (size_t step = 0, finished = 0; finished < JOBS; step++) {
        bool open[JOBS];
        for (size_t j = 0; j < JOBS; j++)
            open[j] = p->release[j] <= (double)step && done[j] < p->mean[j][0] / machines;
        size_t j = best_of(p, a, open);
        if (j == NONE)
            continue;
        double needed = p->alpha[j] * p->mean[j][0] / machines;
        if (done[j] < needed && needed <= done[j] + 1)
            point[j] = (double)step + needed - done[j];
        done[j]++;
        finished += done[j] == p->mean[j][0] / machines;
    }
    run_list(p, point, a);
}

static Problem problem_of(const Instance *instance, const Schedule *schedule) {
    Problem p = {.machines = instance->machines.count};
    for (size_t j = 0; j < JOBS; j++) {
        size_t index = instance->arrival[j];
        p.release[j] = round(10 * instance->jobs.at[index].release);
        p.weight[j] = instance->jobs.at[index].weight;
        for (size_t i = 0; i < p.machines; i++)
            p.mean[j][i] = round(10 * instance_option(instance, index, i).mean);
        p.duration[j] = round(10 * schedule->jobs[index].duration);
        p.alpha[j] = schedule->jobs[index].alpha;
        p.given[j] = schedule->jobs[index].machine;
    }
    return p;
}

typedef void Literal(const Problem *p, double parameter, Answer *a);

/* A shared machine is only a label, so there the starts alone are compared. */
static void compare(PolicyId name, bool identical, bool shared, Literal *literal) {
    for (uint64_t seed = 0; seed < INSTANCES; seed++) {
        size_t machines = 1 + seed % MACHINES;
        AUTO(instance_free)
        Instance instance = tied_instance((Ties){JOBS, machines, 20 * (seed % 7) / machines,
                                                 identical, seed % 4 > 0, "e-1", seed});
        AUTO(policy_free)
        Policy policy = policy_for_class(name, ASSUME_NBUE, 1 + (double)(seed % 2));
        AUTO(schedule_free) Schedule schedule = {0};
        if (name == POLICY_PACED)
            OK(policy_of_pace(POLICY_PACED, ldexp(1, -(int)(seed % 5 / 2)), &policy, &problem));
        OK(schedule_run(&instance, &policy, seed, false, &schedule, &problem));
        Problem p = problem_of(&instance, &schedule);
        Answer a = {0};
        double parameter = name == POLICY_SCHULZ_RSOS ? 1
                           : name == POLICY_SCHULZ_DSOS || name == POLICY_WSEPT
                               ? 0
                               : policy_alpha(&policy, machines);
        literal(&p, parameter, &a);
        for (size_t j = 0; j < JOBS; j++) {
            const Placement *placed = &schedule.jobs[instance.arrival[j]];
            NEAR(10 * placed->start, a.start[j], 1e-11);
            REQUIRE(shared || placed->machine == a.machine[j]);
        }
    }
}

TEST(paced_and_wsept) {
    compare(POLICY_PACED, false, false, paced);
    compare(POLICY_WSEPT, false, false, paced);
}

TEST(gupta_et_al) {
    compare(POLICY_GUPTA, false, false, gupta);
    compare(POLICY_GUPTA, true, false, gupta);
}

TEST(megow_et_al) {
    compare(POLICY_MEGOW, true, false, megow);
}

TEST(both_of_schulz) {
    compare(POLICY_SCHULZ_DSOS, true, true, schulz);
    compare(POLICY_SCHULZ_RSOS, true, false, schulz);
}

TEST(one_shared_queue) {
    compare(POLICY_WSEPT_SHARED, true, true, wsept_shared);
}

RUN_TESTS(CASE(paced_and_wsept), CASE(gupta_et_al), CASE(megow_et_al), CASE(both_of_schulz),
          CASE(one_shared_queue))

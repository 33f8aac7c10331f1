#include "policy/greedy.h"

/* Machines that are priced side by side: about as many as a core has cache misses in flight. */
enum { PROBES = 8 };
/* A machine is clearly beaten by this share: far above COST_TOLERANCE, so no tie is cut short. */
static const double CLEARLY = 1e-9;

Status greedy_init(Greedy *greedy, size_t machines, PieceSink sink, Error *err) {
    *greedy = (Greedy){.sink = sink};
    greedy->machines = POOL_NEW(&greedy->pool, VirtualSchedule, machines);
    greedy->options = POOL_NEW(&greedy->pool, Option, machines);
    greedy->costs = POOL_NEW(&greedy->pool, double, machines);
    TRY(pool_check(&greedy->pool, err));
    greedy->count = machines;
    greedy->nodes.pool = &greedy->pool;
    for (size_t i = 0; i < machines; i++)
        greedy->machines[i] = (VirtualSchedule){.machine = i, .backlog = {.store = &greedy->nodes}};
    return ALP_OK;
}

void greedy_free(Greedy *greedy) {
    pool_free(&greedy->pool);
}

size_t greedy_offer(Greedy *greedy, const Instance *instance, size_t job) {
    size_t count = instance_option_count(instance, job);
    for (size_t k = 0; k < count; k++)
        greedy->options[k] = instance_option(instance, job, k);
    return count;
}

/* Takes the probes down side by side, so that their cache misses overlap. A cost only grows on the
 * way, so a machine that is clearly beaten is left where it is, with its cost so far. */
static void find_costs(Probe *probes, const Option *option, size_t count, double weight,
                       double margin, double *costs) {
    for (bool deeper = true; deeper;) {
        double ceiling = HUGE_VAL;
        for (size_t k = 0; k < count; k++) {
            if (probes[k].node)
                backlog_descend(&probes[k]);
            costs[k] = weight * (option[k].mean + probes[k].work_ahead) +
                       option[k].mean * probes[k].weight_behind;
            double most = costs[k] + weight * probes[k].work_open;
            ceiling = most < ceiling ? most : ceiling;
        }
        ceiling += CLEARLY * ceiling + margin;
        deeper = false;
        for (size_t k = 0; k < count; k++) {
            if (costs[k] > ceiling)
                probes[k].node = NULL;
            if (probes[k].node)
                backlog_prefetch(&probes[k]);
            deeper |= probes[k].node != NULL;
        }
    }
}

Status greedy_assign(Greedy *greedy, Instant release, double weight, size_t options, Choice *choice,
                     Error *err) {
    *choice = (Choice){.cost = HUGE_VAL};
    double best_blur = 0;
    for (size_t first = 0; first < options; first += PROBES) {
        const Option *option = greedy->options + first;
        size_t count = options - first < PROBES ? options - first : PROBES;
        Probe probes[PROBES];
        double time_blur[PROBES]; /* what the rounding of the times may add to a cost */
        double margin = greedy->every_cost ? HUGE_VAL : 0;
        double *costs = greedy->costs + first;
        for (size_t k = 0; k < count; k++) {
            VirtualSchedule *schedule = &greedy->machines[option[k].machine];
            TRY(virtual_schedule_advance(schedule, &release, greedy->sink, err));
            probes[k] = virtual_schedule_probe(schedule, weight / option[k].mean, release);
            time_blur[k] = schedule->busy ? weight * (schedule->since.blur + release.blur) : 0;
            /* Two costs tie within the sum of their blurs, and this covers any pair twice over. */
            margin += 2 * time_blur[k];
        }
        find_costs(probes, option, count, weight, margin, costs);
        for (size_t k = 0; k < count; k++) {
            double blur = COST_TOLERANCE * costs[k] + time_blur[k];
            if (costs[k] + blur + best_blur < choice->cost) {
                *choice = (Choice){.option = option[k], .cost = costs[k]};
                best_blur = blur;
            }
        }
    }
    choice->priority = priority_of(weight, choice->option.mean, greedy->arrivals++);
    exact_sum_add(&greedy->flow, choice->cost);
    return virtual_schedule_add(&greedy->machines[choice->option.machine],
                                (Waiting){choice->priority, choice->option.mean}, release,
                                greedy->sink, err);
}

Status greedy_finish(Greedy *greedy, Error *err) {
    for (size_t i = 0; i < greedy->count; i++)
        TRY(virtual_schedule_advance(&greedy->machines[i], NULL, greedy->sink, err));
    return ALP_OK;
}

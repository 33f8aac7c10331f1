#include "simulate/wsept.h"

static int compare_priorities(const void *left, const void *right) {
    return priority_before(*(const Priority *)left, *(const Priority *)right) ? -1 : 1;
}

Status wsept_init(Wsept *wsept, const Program *program, const uint32_t *ids, const size_t *ends,
                  Pool *pool, Error *err) {
    const Plan *plan = program->plan;
    size_t jobs = plan->instance->jobs.count;
    AUTO(pool_free) Pool scratch = {0};
    Priority *order = POOL_NEW(&scratch, Priority, jobs);
    *wsept = (Wsept){plan->machines, POOL_NEW(pool, size_t, plan->machines),
                     POOL_NEW(pool, Instant, jobs), POOL_NEW(pool, uint32_t, jobs),
                     POOL_NEW(pool, Turn, jobs)};
    TRY(pool_check(&scratch, err));
    TRY(pool_check(pool, err));
    for (size_t k = 0; k < jobs; k++) {
        order[k] = (Priority){.key = plan->choice[ids[k]].priority.key, .id = k};
        wsept->release[k] = instant_at(plan_job(plan, ids[k])->release);
    }
    for (size_t i = 0, start = 0; i < plan->machines; start = ends[i++]) {
        wsept->ends[i] = ends[i];
        qsort(order + start, ends[i] - start, sizeof *order, compare_priorities);
    }
    for (size_t rank = 0; rank < jobs; rank++) {
        uint32_t id = ids[order[rank].id];
        wsept->rank[order[rank].id] = (uint32_t)rank;
        wsept->ranked[rank] = (Turn){0, plan_job(plan, id)->weight, (uint32_t)program->draw_of[id]};
    }
    return ALP_OK;
}

double wsept_flow(const Wsept *wsept, const Row *durations, size_t lane, WseptScratch *scratch) {
    double flow = 0;
    for (size_t i = 0, next = 0; i < wsept->machines; i++)
        while (next < wsept->ends[i]) {
            /* A busy period, with times counted from the release that opens it. */
            Instant origin = wsept->release[next];
            double now = 0;
            for (;;) {
                for (; next < wsept->ends[i]; next++) {
                    double arrival = instant_since(wsept->release[next], origin);
                    if (arrival >
                        now * (1 + 8 * DBL_EPSILON) + origin.blur + wsept->release[next].blur)
                        break;
                    rank_set_add(&scratch->waiting, wsept->rank[next]);
                    scratch->arrived[wsept->rank[next]] = arrival;
                }
                if (rank_set_empty(&scratch->waiting))
                    break;
                size_t rank = rank_set_least(&scratch->waiting);
                rank_set_remove(&scratch->waiting, rank);
                now += durations[wsept->ranked[rank].row].lane[lane];
                flow += wsept->ranked[rank].weight * (now - scratch->arrived[rank]);
            }
        }
    return flow;
}

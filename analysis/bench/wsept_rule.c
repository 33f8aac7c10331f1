#include "analysis/bench/wsept_rule.h"

int choose(void *state, double now, const alp_job *waiting, size_t count,
           const alp_machine *machine, size_t *chosen, double *start) {
    (void)state;
    (void)machine;
    size_t best = 0;
    for (size_t k = 1; k < count; k++)
        if (waiting[k].weight * waiting[best].mean > waiting[best].weight * waiting[k].mean)
            best = k;
    *chosen = best;
    *start = now;
    return 0;
}

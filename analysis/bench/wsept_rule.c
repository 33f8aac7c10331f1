#include "analysis/bench/wsept_rule.h"

int choose(void *state, double now, const alp_job *waiting, size_t count,
           const alp_machine *machine, size_t *chosen, double *start) {
    (void)state;
    (void)machine;
    size_t best = 0;
    /* Keeping the best ratio spares each step a look at the best job so far. */
    double best_ratio = 0;
    for (size_t k = 0; k < count; k++) {
        double ratio = waiting[k].weight / waiting[k].mean;
        best = ratio > best_ratio ? k : best;
        best_ratio = ratio > best_ratio ? ratio : best_ratio;
    }
    *chosen = best;
    *start = now;
    return 0;
}

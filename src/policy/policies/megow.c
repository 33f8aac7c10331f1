/* The policy of Megow, Uetz and Vredeveld (2006). A job goes to the machine where inserting it
 * among all jobs that were ever sent there costs least, and each machine runs delayed WSEPT. */
#include "guarantee/published.h"
#include "policy/assign/insertion.h"
#include "policy/assignment.h"

typedef struct {
    Backlog *sent; /* by machine */
    NodeStore nodes;
    Pool pool;
} Megow;

static Status open_megow(void *state, const Opening *opening, Error *err) {
    Megow *megow = state;
    megow->nodes.pool = &megow->pool;
    megow->sent = POOL_NEW(&megow->pool, Backlog, opening->machines);
    TRY(pool_check(&megow->pool, err));
    for (size_t i = 0; i < opening->machines; i++)
        megow->sent[i].store = &megow->nodes;
    return ALP_OK;
}

static void close_megow(void *state) {
    Megow *megow = state;
    pool_free(&megow->pool);
}

static Status assign(void *state, const NewJob *job, Choice *choice, Error *err) {
    Megow *megow = state;
    Cheapest best = NO_OFFER_YET;
    for (size_t k = 0; k < job->option_count; k++) {
        Option option = job->options[k];
        cheapest_offer(&best, option,
                       insertion_cost(&megow->sent[option.machine], job->weight, option.mean), 0);
    }
    *choice = best.choice;
    choice->priority = priority_of(job->weight, choice->option.mean, job->id);
    return backlog_add(&megow->sent[choice->option.machine],
                       (Unfinished){choice->priority, choice->option.mean}, err);
}

static const AssignmentRule least_increase = {.needs_identical = true,
                                              .state_size = sizeof(Megow),
                                              .open = open_megow,
                                              .assign = assign,
                                              .close = close_megow};

/* Without a finite delta there is nothing to tune for, and NBUE stands in. */
static Status tune_delay(const Assumption *assumption, Policy *policy, Error *err) {
    (void)err;
    bool bounded = isfinite(assumption->nbue + assumption->cv2);
    policy->cv2 = bounded ? assumption->cv2 : 1;
    policy->nbue = bounded ? assumption->nbue : 1;
    return ALP_OK;
}

static double delay_on(const Policy *policy, size_t machines) {
    return megow_alpha(policy->cv2, policy->nbue, machines ? machines : SIZE_MAX);
}

const PolicyRow megow_policy = {
    .name = "megow",
    .from = "Megow et al.",
    .assignment = &least_increase,
    .rule = &delayed_rule,
    .tune = tune_delay,
    .alpha_on = delay_on,
    .traits = TRAIT_TUNED,
};

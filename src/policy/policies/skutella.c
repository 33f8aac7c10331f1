/* Our variant of the offline policy of Skutella, Sviridenko and Uetz. Its plan holds the odds of
 * offline/skutella.h, from which each run draws the machines and their lists. */
#include "base/sort.h"
#include "policy/assignment.h"

static Status check(const Policy *policy, const Instance *instance, Error *err) {
    (void)policy;
    return skutella_check(instance, err);
}

static Choice choice_on(const Plan *plan, uint64_t id, size_t machine) {
    const Instance *instance = plan->instance;
    Option option = instance_option_on(instance, instance->arrival[id], machine);
    /* A given order needs nothing of a priority but the id. */
    return (Choice){.option = option, .priority = {.id = id}};
}

static Status make_plan(const Policy *policy, const Progress *progress, Plan *plan, Error *err) {
    (void)policy;
    return skutella_odds(plan->instance, progress, &plan->odds, err);
}

static Status draw(const Plan *plan, const Lot *lots, Choice *choices, Error *err) {
    size_t jobs = plan->instance->jobs.count;
    AUTO(pool_free) Pool pool = {0};
    Keyed *by_start = POOL_NEW(&pool, Keyed, jobs);
    uint32_t *listed = POOL_NEW(&pool, uint32_t, plan->machines);
    TRY(pool_check(&pool, err));
    for (size_t id = 0; id < jobs; id++) {
        SkutellaDraw drawn = skutella_draw(&plan->odds, id, lots[id].pick);
        choices[id] = choice_on(plan, id, drawn.machine);
        by_start[id] = (Keyed){drawn.tentative_start, id};
    }
    sort_keyed(by_start, jobs);
    for (size_t k = 0; k < jobs; k++) {
        Choice *choice = &choices[by_start[k].index];
        choice->place = listed[choice->option.machine]++;
    }
    return ALP_OK;
}

static const AssignmentRule by_lp_odds = {.check = check, .plan_offline = make_plan, .draw = draw};

const PolicyRow skutella_policy = {
    .name = "skutella",
    .from = "Skutella et al.",
    .assignment = &by_lp_odds,
    .rule = &given_order_rule,
};

/* The offline policy of Möhring, Schulz and Uetz: all machines work off the list of
 * offline/mohring.h. */
#include "policy/offline/mohring.h"
#include "policy/assignment.h"
#include "policy/policies/tuning.h"

static Status check(const Policy *policy, const Instance *instance, Error *err) {
    return mohring_check(instance, policy->cv2, err);
}

static Status make_plan(const Policy *policy, const Progress *progress, Plan *plan, Error *err) {
    const Instance *instance = plan->instance;
    AUTO(mohring_list_free) MohringList list = {0};
    TRY(mohring_list(instance, policy->cv2, progress, &list, err));
    for (uint32_t place = 0; place < instance->jobs.count; place++) {
        uint32_t id = list.order[place];
        Option option = instance_option(instance, instance->arrival[id], 0);
        Priority priority = priority_of(plan_job(plan, id)->weight, option.mean, id);
        plan->choice[id] = (Choice){.option = option, .priority = priority, .place = place};
    }
    return ALP_OK;
}

static const AssignmentRule by_lp_order = {.needs_identical = true,
                                           .shared = true,
                                           .pooled = true,
                                           .check = check,
                                           .plan_offline = make_plan};

const PolicyRow mohring_policy = {
    .name = "mohring",
    .from = "Möhring et al.",
    .assignment = &by_lp_order,
    .rule = &given_order_rule,
    .tune = tune_for_cv2,
    .traits = TRAIT_TUNED | TRAIT_NEEDS_CV2,
};

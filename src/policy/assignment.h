/* Assignment rules: each turns an instance into a plan. The earlier ones are under assign/. */
#pragma once

#include "policy/lineup.h"
#include "policy/policy.h"

struct AssignmentRule {
    Status (*make)(const Instance *instance, Plan *plan, Error *err);
    bool needs_identical;
    const char *pieces; /* what its plan's pieces are, for a chart; NULL if it has none */
};

extern const AssignmentRule greedy_rule, gupta_rule, megow_rule, pooled_rule;

/* The plans of one instance, each made when it is first needed. Start with only `greedy` set. */
typedef struct {
    const Plan *greedy;
    size_t count;
    const AssignmentRule *rule[POLICY_COUNT];
    Plan plan[POLICY_COUNT];
} Plans;

/* Fails if the policy cannot run on the instance. */
Status plans_get(Plans *plans, const Policy *policy, const Plan **plan, Error *err);
/* The policy's lineup on its plan. The seed matters only to a policy that draws. */
Status plans_line_up(Plans *plans, const Policy *policy, uint64_t seed, Lineup *lineup, Error *err);
void plans_free(Plans *plans);

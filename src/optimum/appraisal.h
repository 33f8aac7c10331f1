/* What policies can be measured against on one instance, and their own costs without sampling. */
#pragma once

#include "base/progress.h"
#include "policy/policy.h"

typedef enum {
    YARDSTICK_LOWER_BOUND,
    YARDSTICK_LP,
    YARDSTICK_OPTIMUM,
    YARDSTICK_FIXED_ASSIGNMENT,
    YARDSTICK_UPPER_BOUND,
    YARDSTICK_SURROGATE,
    YARDSTICK_COUNT
} Yardstick;

/* A cost, or NAN and the reason why there is none. */
typedef struct {
    double value;
    Error why;
} Cost;

typedef struct {
    Cost yardstick[YARDSTICK_COUNT];
    Cost expected[MAX_POLICIES]; /* in the order of the policies given */
} Appraisal;

/* Takes from 0 to MAX_POLICIES prepared policies. A cost that does not apply to the instance, would
 * be too much work, or defeats a solver is no failure. The result owns no memory. */
Status appraise(const Instance *instance, const Policy *policies, size_t count,
                const Progress *progress, Appraisal *appraisal, Error *err);

/* From uniform numbers to alphas with a policy's density. */
#pragma once

#include "policy/policy.h"
#include "simulate/lanes.h"

enum { MAX_DEGREE = 20 };

/* A polynomial where one is good to 1e-7 on average, which it is for the best density of a smooth
 * kernel. Otherwise, and for a user's density, the exact inverse through a table. */
typedef struct {
    const Steps *density;
    size_t degree; /* 0 if the table is used */
    double terms[MAX_DEGREE + 1];
    uint32_t *guide; /* for each of `guides` equal parts of (0, 1), the step in which it begins */
    size_t guides;
} Quantile;

Status quantile_init(Quantile *quantile, const Policy *policy, Pool *pool, Error *err);

/* The alpha for one uniform number. */
double quantile_at(const Quantile *quantile, double uniform);
/* Sets the slots of these draws. */
void quantile_apply(const Quantile *quantile, const Engine *engine, const Draw *draws, size_t count,
                    const Row *uniforms, Row *alphas);

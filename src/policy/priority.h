/* The WSPT order: by weight over mean, and at equal ratios the earlier job. */
#pragma once

#include <float.h>
#include <stdbool.h>
#include <stdint.h>

/* Ratios this close, relatively, are equal as decimals: 0.3 / 0.1 and 3 / 1. */
#define PRIORITY_TOLERANCE (4 * DBL_EPSILON)

typedef struct {
    double ratio;
    uint64_t id; /* counts arrivals */
} Priority;

static inline bool priority_before(Priority a, Priority b) {
    return a.ratio > b.ratio * (1 + PRIORITY_TOLERANCE) ||
           (a.ratio >= b.ratio * (1 - PRIORITY_TOLERANCE) && a.id < b.id);
}

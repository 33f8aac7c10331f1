/* The WSPT order: by weight over mean, and at equal ratios the earlier job. It is one total order,
 * and every policy uses it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double ratio; /* weight / mean as a double, for arithmetic */
    int64_t key;  /* the same ratio for comparing: it is equal for 0.3 / 0.1 and 3 / 1 */
    uint64_t id;  /* counts arrivals */
} Priority;

/* The weight may be 0. Both must have passed check_quantity. */
Priority priority_of(double weight, double mean, uint64_t id);

static inline bool priority_before(Priority a, Priority b) {
    return a.key != b.key ? a.key > b.key : a.id < b.id;
}

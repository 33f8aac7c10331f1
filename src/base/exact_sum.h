/* A sum of doubles without rounding, so that its value does not depend on the order of the terms.
 * It is kept as partial sums that do not overlap (Shewchuk, 1997). */
#pragma once

#include <stddef.h>

enum { EXACT_SUM_PARTS = 48 };

typedef struct {
    size_t count;
    double part[EXACT_SUM_PARTS]; /* by increasing size */
} ExactSum;

void exact_sum_add(ExactSum *sum, double term);
void exact_sum_merge(ExactSum *sum, const ExactSum *other);
/* The double nearest to the sum. */
double exact_sum_value(const ExactSum *sum);
/* Terms that add up to the sum and depend on its value alone. Returns how many there are. */
size_t exact_sum_terms(const ExactSum *sum, double terms[EXACT_SUM_PARTS]);

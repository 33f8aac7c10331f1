#include "base/exact_sum.h"

#include <math.h>

/* Returns a + b rounded, and what the rounding lost. */
static double two_sum(double a, double b, double *lost) {
    double sum = a + b;
    double from_b = sum - a;
    *lost = (a - (sum - from_b)) + (b - from_b);
    return sum;
}

static void add_part(ExactSum *sum, double term) {
    size_t kept = 0;
    for (size_t i = 0; i < sum->count; i++) {
        double lost;
        term = two_sum(term, sum->part[i], &lost);
        if (lost != 0 && isfinite(term))
            sum->part[kept++] = lost;
    }
    if (term != 0)
        sum->part[kept++] = term;
    sum->count = kept;
}

void exact_sum_add(ExactSum *sum, double term) {
    if (sum->count >= EXACT_SUM_PARTS - 2) {
        /* Terms with full mantissas span the whole range of doubles in 40 parts. */
        double terms[EXACT_SUM_PARTS];
        size_t count = exact_sum_terms(sum, terms);
        for (size_t i = 0; i < count; i++)
            sum->part[i] = terms[count - 1 - i];
        sum->count = count;
    }
    add_part(sum, term);
}

void exact_sum_merge(ExactSum *sum, const ExactSum *other) {
    for (size_t i = 0; i < other->count; i++)
        exact_sum_add(sum, other->part[i]);
}

double exact_sum_value(const ExactSum *sum) {
    size_t left = sum->count;
    double value = 0;
    double lost = 0;
    while (left && lost == 0)
        value = two_sum(value, sum->part[--left], &lost);
    /* If that rounding was a tie, the next part says on which side the sum lies. */
    if (left && (lost < 0) == (sum->part[left - 1] < 0) && (value + 2 * lost) - value == 2 * lost)
        value += 2 * lost;
    return value;
}

size_t exact_sum_terms(const ExactSum *sum, double terms[EXACT_SUM_PARTS]) {
    ExactSum rest = *sum;
    size_t count = 0;
    while (rest.count && rest.count < EXACT_SUM_PARTS && count < EXACT_SUM_PARTS - 4) {
        terms[count] = exact_sum_value(&rest);
        add_part(&rest, -terms[count++]);
    }
    return count;
}

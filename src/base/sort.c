#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

/* From this many items on, a radix sort is faster than qsort. */
enum { RADIX_FROM = 4096 };
enum { DIGIT_BITS = 11, DIGIT_VALUES = 1 << DIGIT_BITS, KEY_BITS = 64 };

static int compare_keyed(const void *left, const void *right) {
    const Keyed *a = left;
    const Keyed *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* One digit of a whole number that rises with the key. A double's bits rise with its size, so those
 * of a negative one are inverted, and a positive one gets the top bit. Adding 0 turns -0 into 0. */
static size_t digit_of(double key, int shift) {
    const uint64_t top = UINT64_C(1) << (KEY_BITS - 1);
    uint64_t bits;
    key += 0.0;
    memcpy(&bits, &key, sizeof bits);
    bits = bits & top ? ~bits : bits | top;
    return (bits >> shift) % DIGIT_VALUES;
}

/* A counting sort by one digit, which keeps the order of equal digits. */
static void distribute(const Keyed *from, Keyed *to, size_t count, int shift) {
    size_t place[DIGIT_VALUES + 1] = {0};
    for (size_t k = 0; k < count; k++)
        place[digit_of(from[k].key, shift) + 1]++;
    for (size_t digit = 0; digit < DIGIT_VALUES; digit++)
        place[digit + 1] += place[digit];
    for (size_t k = 0; k < count; k++)
        to[place[digit_of(from[k].key, shift)]++] = from[k];
}

/* Equal keys keep their order, so it applies only if the indices rise. It also needs memory.
 * Returns whether it has sorted the items. */
static bool radix_sort(Keyed *items, size_t count) {
    for (size_t k = 1; k < count; k++)
        if (items[k].index < items[k - 1].index)
            return false;
    Keyed *spare = calloc(count, sizeof *spare);
    if (!spare)
        return false;
    for (int shift = 0; shift < KEY_BITS; shift += 2 * DIGIT_BITS) {
        distribute(items, spare, count, shift);
        distribute(spare, items, count, shift + DIGIT_BITS);
    }
    free(spare);
    return true;
}

void sort_keyed(Keyed *items, size_t count) {
    size_t sorted = 1;
    while (sorted < count && compare_keyed(&items[sorted - 1], &items[sorted]) <= 0)
        sorted++;
    if (sorted >= count || (count >= RADIX_FROM && radix_sort(items, count)))
        return;
    qsort(items, count, sizeof *items, compare_keyed);
}

static int compare_doubles(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

void sort_doubles(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_doubles);
}

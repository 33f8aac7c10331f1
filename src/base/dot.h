#pragma once

#include <stddef.h>

/* The sum of a[i] * b[-i] for i below `count`: one term of a convolution. Four partial sums keep
 * the adder busy, which a BLAS call with a negative stride does not. */
static inline double dot_reversed(const double *a, const double *b, size_t count) {
    double sum[4] = {0};
    size_t i = 0;
    for (; i + 4 <= count; i += 4)
        for (size_t k = 0; k < 4; k++)
            sum[k] += a[i + k] * *(b - i - k);
    for (; i < count; i++)
        sum[0] += a[i] * *(b - i);
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

/* Random streams addressed by (seed, purpose, index), from Random123's Threefry. What one stream
 * draws never shifts another. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* These numbers decide what a seed produces: add to them, but do not renumber. */
typedef enum {
    STREAM_DURATION = 1,
    STREAM_ALPHA = 2,
    STREAM_BLOCK_DURATION = 3,
    STREAM_BLOCK_ALPHA = 4,
    STREAM_GENERATE = 5,
    STREAM_SEARCH = 6,
    STREAM_BLOCK_STAND_IN = 7,
    STREAM_RUN_STAND_IN = 8
} Purpose;

typedef struct {
    uint64_t key[4], drawn, buffer[4];
} Random;

Random random_stream(uint64_t seed, Purpose purpose, uint64_t index);
uint64_t random_bits(Random *random);
/* Uniform in (0, 1), without the ends. */
double random_uniform(Random *random);
/* Uniform among 0 to count - 1. */
size_t random_below(Random *random, size_t count);
/* Uniform in the logarithm. */
double random_scale(Random *random, double low, double high);

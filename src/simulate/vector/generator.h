/* Uniform numbers from the generator xoshiro256+ of Blackman and Vigna (2021). Each lane has a
 * stream of its own, whose state is four words of 64 bits. */
#pragma once

#include "simulate/vector/elementary.h"

typedef struct {
    Bits s0, s1, s2, s3;
} Generator;

/* Loops over the first `vectors` vectors of a strip. If only those are loaded and stored, the
 * compiler drops all work on the others, and the generator needs fewer registers. */
#define EACH_OF(vectors, k) _Pragma("GCC unroll 4") for (size_t k = 0; (k) < (vectors); (k)++)

INLINE Generator generator_load(const Streams *streams, size_t lane, size_t vectors) {
    Generator g = {0};
    EACH_OF(vectors, k) {
        g.s0.v[k] = ((const Words *)&streams->word[0][lane])[k];
        g.s1.v[k] = ((const Words *)&streams->word[1][lane])[k];
        g.s2.v[k] = ((const Words *)&streams->word[2][lane])[k];
        g.s3.v[k] = ((const Words *)&streams->word[3][lane])[k];
    }
    return g;
}

INLINE void generator_store(Streams *streams, size_t lane, size_t vectors, const Generator *g) {
    EACH_OF(vectors, k) {
        ((Words *)&streams->word[0][lane])[k] = g->s0.v[k];
        ((Words *)&streams->word[1][lane])[k] = g->s1.v[k];
        ((Words *)&streams->word[2][lane])[k] = g->s2.v[k];
        ((Words *)&streams->word[3][lane])[k] = g->s3.v[k];
    }
}

/* One step of xoshiro256+. Its authors warn that the lowest three bits of the result fail tests of
 * linearity. Here those only become the last three binary places of a uniform number. */
INLINE Bits next_bits(Generator *g) {
    Bits result = bits_add(g->s0, g->s3);
    Bits odd = bits_xor(g->s3, g->s1);
    Bits moved = shift_up(g->s1, 17);
    g->s1 = bits_xor3(g->s1, g->s2, g->s0);
    g->s2 = bits_xor3(moved, g->s2, g->s0);
    g->s0 = bits_xor(g->s0, odd);
    g->s3 = rotate(odd, 45);
    return result;
}

/* The low 52 bits, read as an integer k, become the mantissa of the double 1 + k / 2^52.
 * Subtracting 1 - 2^-53 gives exactly (k + 1/2) / 2^52. That is never 0 or 1, so its logarithm is
 * finite and negative. */
INLINE Strip to_uniform(Bits bits) {
    return plus(as_strip(bits_and_or(bits, all_bits(MANTISSA_BITS), all_bits(ONE_BITS))),
                -(1 - 0x1p-53));
}

INLINE Strip next_uniform(Generator *g) {
    return to_uniform(next_bits(g));
}

/* How many vectors of streams advance together. Each needs four registers for its state, and half
 * of the registers must stay free for the arithmetic. AVX-512 has 32, and others may have only 16.
 */
enum { HELD_VECTORS = VECTOR_BYTES == 64 ? 4 : 2 };
_Static_assert(HELD_VECTORS <= STRIP_VECTORS, "they are part of a strip");

/* Fills `count` rows with uniform numbers: the row `slot` of each draw, or if `draws` is NULL, the
 * rows from 0 on. */
INLINE void fill_uniforms(Streams *streams, const Draw *draws, size_t count, Row *rows) {
    for (size_t lane = 0; lane < LANES; lane += (size_t)HELD_VECTORS * VECTOR_LANES) {
        Generator g = generator_load(streams, lane, HELD_VECTORS);
        for (size_t i = 0; i < count; i++) {
            Strip uniform = next_uniform(&g);
            Row *row = &rows[draws ? draws[i].slot : i];
            EACH_OF(HELD_VECTORS, k) {
                ((Vector *)&row->lane[lane])[k] = uniform.v[k];
            }
        }
        generator_store(streams, lane, HELD_VECTORS, &g);
    }
}

static __attribute__((nonnull)) void draw_uniforms(Streams *streams, const Draw *draws,
                                                   size_t count, Row *rows) {
    fill_uniforms(streams, draws, count, rows);
}

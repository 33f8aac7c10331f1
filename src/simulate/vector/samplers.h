/* Durations for every family. What a lane draws never depends on another lane. */
#pragma once

#include "simulate/vector/generator.h"

#include <math.h>

/* Less an exponential variable. */
INLINE Strip next_log(Generator *g) {
    return logarithm(next_uniform(g));
}

/* Less two exponential variables, for one logarithm: their sum is a Gamma(2) variable, which a
 * uniform one splits. Every other call hands out the spare of the call before. */
INLINE Strip next_paired_log(Generator *g, size_t call, Strip *spare) {
    if (call % 2)
        return *spare;
    Strip first = next_uniform(g);
    Strip sum = logarithm(mul(first, next_uniform(g)));
    Strip share = next_uniform(g);
    *spare = mul(sum, sub(all(1), share));
    return mul(sum, share);
}

/* Box and Muller's pair. An angle within pi / 4, doubled, covers half the circle, and a bit that
 * the uniform does not use picks the half. */
INLINE Strip next_normals(Generator *g, Strip *second) {
    Strip radius = square_root(times(next_log(g), -2));
    Bits bits = next_bits(g);
    Strip s = sine(times(plus(to_uniform(bits), -0.5), 1.5707963267948966));
    Strip square = mul(s, s);
    *second = mul(radius, mul(add(s, s), square_root(sub(all(1), square))));
    return as_strip(bits_xor(as_bits(mul(radius, sub(all(1), add(square, square)))),
                             bits_and(bits, all_bits(UINT64_C(1) << 63))));
}

INLINE Strip next_normal(Generator *g, size_t call, Strip *spare) {
    return call % 2 ? *spare : next_normals(g, spare);
}

/* One try of Marsaglia and Tsang's method for Gamma(d + 1/3) / d. Returns the lanes it rejects. */
INLINE Bits try_gamma(Generator *g, Strip normal, double d, double c, Strip *value) {
    Strip t = plus(times(normal, c), 1);
    Strip positive = larger(t, all(1e-100));
    *value = mul(mul(positive, positive), positive);
    Strip bound =
        add(times(mul(normal, normal), 0.5), times(add(sub(all(1), *value), logarithm(*value)), d));
    return less(bound, next_log(g));
}

static __attribute__((noinline)) void retry_gamma(Generator *g, const Bits *first_rejected,
                                                  double d, double c, Strip *value) {
    Bits rejected = *first_rejected;
    do {
        /* Lanes that are done keep their state, so the width of a strip cannot show. */
        Generator moved = *g;
        Strip unused;
        Strip again;
        Bits still = try_gamma(&moved, next_normals(&moved, &unused), d, c, &again);
        *g =
            (Generator){pick_bits(rejected, moved.s0, g->s0), pick_bits(rejected, moved.s1, g->s1),
                        pick_bits(rejected, moved.s2, g->s2), pick_bits(rejected, moved.s3, g->s3)};
        *value = pick(rejected, again, *value);
        rejected = bits_and(rejected, still);
    } while (any(rejected));
}

INLINE Strip next_gamma(Generator *g, Strip normal, const Draw *draw) {
    /* Below shape 1, Gamma(a) = Gamma(a + 1) U^(1/a). */
    double d = draw->form + (draw->form < 1) - 1.0 / 3;
    double c = 1 / sqrt(9 * d);
    Strip value;
    Bits rejected = try_gamma(g, normal, d, c, &value);
    if (any(rejected))
        retry_gamma(g, &rejected, d, c, &value);
    if (draw->form < 1)
        value = mul(value, exponential(times(next_log(g), draw->scale)));
    return times(value, d * draw->scale * draw->mean);
}

/* A family's sampler gets the number of its call, and a spare that lasts from one call to the next.
 */
typedef struct {
    Generator g;
    Strip spare;
    size_t call;
    Row *row; /* where the durations go, from `lane` on */
    size_t lane;
} Sampler;

INLINE void give(const Sampler *s, Strip duration) {
    store(s->row, s->lane, duration);
}

INLINE Strip less_exponential(Sampler *s) {
    return next_paired_log(&s->g, s->call, &s->spare);
}

INLINE void sample_fixed(Sampler *s, Draw d) {
    give(s, all(d.mean));
}

INLINE void sample_gamma(Sampler *s, Draw d) {
    give(s, next_gamma(&s->g, next_normal(&s->g, s->call, &s->spare), &d));
}

INLINE void sample_lognormal(Sampler *s, Draw d) {
    Strip normal = next_normal(&s->g, s->call, &s->spare);
    give(s, times(exponential(plus(times(normal, d.form), d.scale)), d.mean));
}

INLINE void sample_weibull(Sampler *s, Draw d) {
    Strip log_e = logarithm(times(less_exponential(s), -1));
    give(s, times(exponential(plus(times(log_e, d.form), d.scale)), d.mean));
}

INLINE void sample_uniform(Sampler *s, Draw d) {
    give(s, times(plus(times(next_uniform(&s->g), d.form), d.scale), d.mean));
}

INLINE void sample_pareto(Sampler *s, Draw d) {
    give(s, times(exponential(times(less_exponential(s), -d.form)), d.scale * d.mean));
}

INLINE void sample_two_point(Sampler *s, Draw d) {
    give(s, only(less(next_uniform(&s->g), all(d.form)), all(d.scale * d.mean)));
}

INLINE void sample_values(Sampler *s, Draw d) {
    Strip index = plus(plus(times(next_uniform(&s->g), (double)d.shape->count), -0.5), ROUNDER);
    store_gathered(s->row, s->lane, d.shape->values,
                   bits_and(as_bits(index), all_bits(UINT32_MAX)));
}

/* Each family gets a loop of its own, with the generator in registers. */
#define DEFINE_LOOP(name)                                                                          \
    static void draw_##name(Streams *streams, const Draw *draws, size_t count, Row *rows) {        \
        EACH_STRIP(lane) {                                                                         \
            Sampler s = {.g = generator_load(streams, lane, STRIP_VECTORS), .lane = lane};         \
            for (; s.call < count; s.call++) {                                                     \
                s.row = &rows[draws[s.call].row];                                                  \
                sample_##name(&s, draws[s.call]);                                                  \
            }                                                                                      \
            generator_store(streams, lane, STRIP_VECTORS, &s.g);                                   \
        }                                                                                          \
    }
DEFINE_LOOP(fixed)
DEFINE_LOOP(gamma)
DEFINE_LOOP(lognormal)
DEFINE_LOOP(weibull)
DEFINE_LOOP(uniform)
DEFINE_LOOP(pareto)
DEFINE_LOOP(two_point)
DEFINE_LOOP(values)

/* Three rows of uniform numbers make two exponential durations. */
enum { FIRST_FACTOR, SECOND_FACTOR, SHARE, ROWS_IN_PAIR };
/* So many pairs take 12 KiB, which leaves room in the first cache for the durations. */
enum { PAIRS_AT_ONCE = 16 };

/* Replaces each pair's first factor by the logarithm of both. Two loops with short chains of
 * dependent steps keep the processor busier than one with a long chain. */
INLINE void take_logarithms(Row *pairs, const Row *end) {
    for (Row *pair = pairs; pair < end; pair += ROWS_IN_PAIR)
        EACH_STRIP(lane) {
            Reduced product =
                reduce(mul(load(&pair[FIRST_FACTOR], lane), load(&pair[SECOND_FACTOR], lane)));
            store(&pair[FIRST_FACTOR], lane, product.e);
            store(&pair[SECOND_FACTOR], lane, product.s);
        }
    for (Row *pair = pairs; pair < end; pair += ROWS_IN_PAIR)
        EACH_STRIP(lane) {
            Reduced product = {load(&pair[FIRST_FACTOR], lane), load(&pair[SECOND_FACTOR], lane)};
            store(&pair[FIRST_FACTOR], lane, log_of_reduced(product));
        }
}

INLINE void share_out(const Row *pair, bool second, Draw draw, Row *rows) {
    _Pragma("GCC unroll 2") EACH_STRIP(lane) {
        Strip share = load(&pair[SHARE], lane);
        Strip own = second ? sub(all(1), share) : share;
        store(&rows[draw.row], lane, times(mul(load(&pair[FIRST_FACTOR], lane), own), -draw.mean));
    }
}

/* The numbers of next_paired_log, in stages that each fit the registers. */
static void draw_exponential(Streams *streams, const Draw *draws, size_t count, Row *rows) {
    Row pairs[PAIRS_AT_ONCE * ROWS_IN_PAIR];
    for (size_t i = 0; i < count;) {
        size_t wanted = (count - i + 1) / 2;
        size_t used = ROWS_IN_PAIR * (wanted < PAIRS_AT_ONCE ? wanted : PAIRS_AT_ONCE);
        fill_uniforms(streams, NULL, used, pairs);
        take_logarithms(pairs, pairs + used);
        for (const Row *pair = pairs; pair < pairs + used; pair += ROWS_IN_PAIR) {
            share_out(pair, false, draws[i++], rows);
            if (i < count)
                share_out(pair, true, draws[i++], rows);
        }
    }
}

static void draw_durations(Streams *streams, const Draw *draws, size_t count, Row *rows) {
#define LOOP_ADDRESS(constant, name) draw_##name,
    static void (*const loops[])(Streams *, const Draw *, size_t, Row *) = {FAMILIES(LOOP_ADDRESS)};
    loops[draws->shape->family](streams, draws, count, rows);
}

static void polynomial(const double *terms, size_t degree, const Draw *draws, size_t count,
                       const Row *uniforms, Row *alphas) {
    for (size_t i = 0; i < count; i++)
        EACH_STRIP(lane) {
            Strip u = load(&uniforms[draws[i].slot], lane);
            store(&alphas[draws[i].slot], lane, mul(u, horner(plus(u, -0.5), terms, degree)));
        }
}

/* Walks over lists of jobs, and sums of their results. */
#pragma once

#include "simulate/vector/strip.h"

INLINE Strip carried(const Stage *stage, const Row *row, size_t lane) {
    return stage->resume ? load(row, lane) : all(0);
}

INLINE Strip length_of(const Row *durations, Length length, size_t lane) {
    return times(load(&durations[length.row], lane), length.scale);
}

static void walk_turns(const Stage *stage, const Turn *turns, size_t count) {
    for (size_t copy = 0; copy < stage->copies; copy++) {
        Walk *walk = &stage->walks[copy];
        const Row *durations = stage->durations + copy;
        EACH_STRIP(lane) {
            Strip free = carried(stage, &walk->free, lane);
            Strip flow = carried(stage, &walk->flow, lane);
            for (const Turn *turn = turns; turn < turns + count; turn++) {
                Strip duration = length_of(durations, turn->length, lane);
                free = add(larger(minus(free, turn->gap), all(0)), duration);
                flow = add(flow, times(free, turn->weight));
            }
            store(&walk->free, lane, free);
            store(&walk->flow, lane, flow);
        }
    }
}

/* The pieces are in the order of time, so the alpha-points come up sorted in every lane. */
static void walk_windows(const Stage *stage, const Window *windows, size_t count) {
    for (size_t copy = 0; copy < stage->copies; copy++) {
        Walk *walk = &stage->walks[copy];
        const Row *durations = stage->durations + copy;
        const Row *alphas = stage->alphas + copy;
        EACH_STRIP(lane) {
            Strip free = carried(stage, &walk->free, lane);
            Strip flow = carried(stage, &walk->flow, lane);
            for (const Window *w = windows; w < windows + count; w++) {
                Strip alpha = load(&alphas[w->slot], lane);
                Strip duration = load(&durations[w->row], lane);
                free = minus(free, w->gap);
                if (w->whole) {
                    free = add(larger(free, times(alpha, w->mean)), duration);
                    flow = add(flow, times(free, w->weight));
                } else {
                    Lanes starts = within(alpha, all(w->from), all(w->to));
                    free = add_in(starts, larger(free, minus(times(alpha, w->mean), w->done)),
                                  duration, free);
                    flow = grow_in(starts, flow, times(plus(free, w->age), w->weight));
                }
            }
            store(&walk->free, lane, free);
            store(&walk->flow, lane, flow);
        }
    }
}

static void add_control(const Stage *stage, const Draw *draws, const double *factors,
                        size_t count) {
    for (size_t copy = 0; copy < stage->copies; copy++)
        EACH_STRIP(lane) {
            Strip sum = carried(stage, &stage->walks[copy].flow, lane);
            for (size_t i = copy; i < count; i += stage->copies)
                sum = add(sum,
                          times(minus(load(&stage->durations[draws[i].row], lane), draws[i].mean),
                                factors[i]));
            store(&stage->walks[copy].flow, lane, sum);
        }
}

static void centre(Walk *walks, size_t copies, double shift, double scale, Row *sum) {
    EACH_STRIP(lane) {
        Strip total = load(sum, lane);
        for (size_t copy = 0; copy < copies; copy++) {
            Strip value = times(minus(load(&walks[copy].flow, lane), shift), scale);
            store(&walks[copy].flow, lane, value);
            total = add(total, value);
        }
        store(sum, lane, total);
    }
}

static void add_products(const Walk *a, const Walk *b, size_t copies, Row *sum) {
    EACH_STRIP(lane) {
        Strip total = load(sum, lane);
        for (size_t copy = 0; copy < copies; copy++)
            total = add(total, mul(load(&a[copy].flow, lane), load(&b[copy].flow, lane)));
        store(sum, lane, total);
    }
}

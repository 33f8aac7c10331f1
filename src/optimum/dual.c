/* What a pair pays per unit of time is a falling line from its release to where it meets 0. The
 * upper envelope of those segments is built by merging halves. */
#include "optimum/dual.h"

#include <float.h>
#include <math.h>
#include <string.h>

typedef struct {
    const double *prices;
    DualScratch *scratch;
    Error *err;
} Envelope;

void dual_scratch_free(DualScratch *scratch) {
    free(scratch->stack.at);
}

static double pay(const Envelope *e, const Pair *pair, double time) {
    return (e->prices[pair->id] - pair->tail_cost) / pair->mean -
           pair->ratio * (time - pair->release);
}

/* Appends to the envelope that begins at `base`. There is room. */
static void append(const Envelope *e, size_t base, double start, const Pair *pair) {
    DualScratch *s = e->scratch;
    if (s->stack.count == base || s->stack.at[s->stack.count - 1].pair != pair)
        s->stack.at[s->stack.count++] = (Stretch){start, pair};
}

static void append_higher(const Envelope *e, size_t base, double start, double end, const Pair *a,
                          const Pair *b) {
    if (!a || !b) {
        append(e, base, start, a ? a : b);
        return;
    }
    double lead = pay(e, a, start) - pay(e, b, start), later = pay(e, a, end) - pay(e, b, end);
    bool a_first = lead > 0 || (lead == 0 && later >= 0);
    append(e, base, start, a_first ? a : b);
    if (a_first ? later < 0 : later > 0)
        append(e, base, fmin(end, start + (end - start) * (lead / (lead - later))),
               a_first ? b : a);
}

/* Replaces the two envelopes on top of the stack by their maximum. */
static Status merge(const Envelope *e, size_t first, size_t second) {
    DualScratch *s = e->scratch;
    size_t base = s->stack.count, i = first, k = second;
    if (first == second || second == base)
        return ALP_OK;
    TRY(VECTOR_RESERVE(s->stack, base + 2 * (base - first), e->err));
    const Stretch *at = s->stack.at;
    const Pair *a = NULL, *b = NULL;
    for (double start = fmin(at[i].start, at[k].start); i < second || k < base;) {
        while (i < second && at[i].start <= start)
            a = at[i++].pair;
        while (k < base && at[k].start <= start)
            b = at[k++].pair;
        double next_a = i < second ? at[i].start : HUGE_VAL,
               next_b = k < base ? at[k].start : HUGE_VAL;
        double end = next_a < next_b ? next_a : next_b;
        append_higher(e, base, start, end, a, b);
        start = end;
    }
    memmove(s->stack.at + first, s->stack.at + base, (s->stack.count - base) * sizeof(Stretch));
    s->stack.count -= base - first;
    return ALP_OK;
}

/* Pushes the envelope of some pairs. Its last stretch has no pair. */
static Status build(const Envelope *e, const Pair *pairs, size_t count) {
    DualScratch *s = e->scratch;
    if (count > 1) {
        size_t first = s->stack.count;
        TRY(build(e, pairs, count / 2));
        size_t second = s->stack.count;
        TRY(build(e, pairs + count / 2, count - count / 2));
        return merge(e, first, second);
    }
    if (count == 0 || pairs->ratio == 0 || pay(e, pairs, pairs->release) <= 0)
        return ALP_OK;
    /* The end is moved up a little, so that a stretch too short for the clock is not lost. */
    double end =
        (pairs->release + pay(e, pairs, pairs->release) / pairs->ratio) * (1 + 2 * DBL_EPSILON);
    TRY_PUSH(s->stack, ((Stretch){pairs->release, pairs}), e->err);
    TRY_PUSH(s->stack, ((Stretch){end, NULL}), e->err);
    return ALP_OK;
}

Status dual_value(const Relaxation *relaxation, const double *prices, DualScratch *scratch,
                  double *value, double *shares, Error *err) {
    Envelope e = {prices, scratch, err};
    double total = 0, size = 0;
    for (size_t k = 0; k < relaxation->count; k++)
        if (relaxation->pairs[k].ratio == 0 && prices[relaxation->pairs[k].id] > 0)
            total = -HUGE_VAL; /* it would pay for ever */
    for (size_t id = 0; id < relaxation->jobs; id++) {
        total += prices[id];
        size += fabs(prices[id]);
        if (shares)
            shares[id] = 0;
    }
    double moved = 0; /* what the rounding of times can change */
    for (size_t i = 0; i < relaxation->machines; i++) {
        scratch->stack.count = 0;
        TRY(build(&e, relaxation->pairs + relaxation->first[i],
                  relaxation->first[i + 1] - relaxation->first[i]));
        for (size_t k = 0; k + 1 < scratch->stack.count; k++) {
            const Pair *pair = scratch->stack.at[k].pair;
            double start = scratch->stack.at[k].start, end = scratch->stack.at[k + 1].start;
            if (!pair)
                continue;
            if (relaxation->slots) { /* the slots whose middles are in the stretch */
                start = ceil(start - 0.5);
                end = ceil(end - 0.5);
            }
            double length = relaxation->copies * (end - start), at_start = pay(&e, pair, start),
                   at_end = pay(&e, pair, end);
            double earned = length *
                            (relaxation->slots ? fmax(0, at_start + at_end)
                                               : fmax(0, at_start) + fmax(0, at_end)) /
                            2;
            total -= earned;
            size += earned;
            moved += relaxation->copies * fabs(at_start) * end;
            if (shares)
                shares[pair->id] += length / pair->mean;
        }
    }
    *value = total - DBL_EPSILON * (size * (16 + (double)relaxation->count) +
                                    (relaxation->slots ? 0 : 4 * moved));
    return ALP_OK;
}

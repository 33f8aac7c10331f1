/* At its job's price, a pair pays its machine (price - tail cost) / mean - ratio (t - release) per
 * unit of time t. That is a falling line, and the pair is alive from its release until the line
 * meets 0. A machine earns the integral of the upper envelope of its lines. We build that envelope
 * as merge sort would, by merging the envelopes of two halves.
 *
 * The bound is valid only if the earnings are never underrated, so the value is lowered by all that
 * rounding can hide. Take the numbers in the pairs as exact. Let e be DBL_EPSILON, so that one
 * operation errs by at most the share e / 2. If a pair's line ends at T, call b = e ratio T its
 * blur. No term of `pay` exceeds ratio T, and moving a time by one rounding moves the line by half
 * a blur.
 *
 * - `pay` has five operations, so it errs by at most 2.5 b.
 * - A merge compares two lines at both ends of an interval, and so knows their difference to within
 *   3 (b + b'). It finds their crossing in five more operations, which adds 2.5 (b + b'). So where
 *   it keeps the lower line by mistake, it loses at most 5.5 (b + b').
 * - At any time, the highest line may lose one merge by mistake, the winner may lose a later one,
 *   and so on. Each line of that chain is alive then, and takes part in at most two of these
 *   merges, which makes 11 b.
 * - From 2^52 on, the edge and the middle of a slot are rounded too, which makes 1.5 b.
 *
 * So the envelope is nowhere too low by more than 15 times the blurs of the pairs that are alive.
 * A sixteenth covers the terms in e^2, and the rounding of the allowance itself. */
#include "optimum/dual.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const double BLURS = 16;
/* Computing a line's end takes five roundings. This factor moves the end up by four, so that a line
 * which lives for less than one rounding of its release is not lost. Past that end the line may
 * still pay b / 2, so the allowance applies the factor once more to the time for which it lives. */
static const double END_STRETCH = 1 + 2 * DBL_EPSILON;
/* The roundings in a stretch's earnings, beyond those of `pay`. */
static const double ROUNDINGS_IN_A_TERM = 4;

typedef struct {
    const Relaxation *relaxation;
    const double *prices;
    DualScratch *scratch;
    double hidden; /* the sum of each pair's blur times its life */
    Error *err;
} Envelope;

/* A sum, with what bounds its rounding error. */
typedef struct {
    double total;
    double size; /* the sum of the terms without their signs */
    double terms;
} Sum;

/* The times from a start to an end that count: all of them, or the middles of slots. */
typedef struct {
    double first, last;
    double length;
} Span;

void dual_scratch_free(DualScratch *scratch) {
    free(scratch->stack.at);
}

static double pay(const Envelope *e, const Pair *pair, double time) {
    return (e->prices[pair->id] - pair->tail_cost) / pair->mean -
           pair->ratio * (time - pair->release);
}

static Span span_of(const Envelope *e, double start, double end) {
    if (!e->relaxation->slots)
        return (Span){start, end, end - start};
    double from = ceil(start - 0.5);
    double to = ceil(end - 0.5);
    return (Span){from + 0.5, to - 0.5, to - from};
}

/* Appends a stretch to the envelope that begins at `base` on the stack, unless its last stretch has
 * the same pair. The caller has reserved the room. */
static void append(const Envelope *e, size_t base, double start, const Pair *pair) {
    DualScratch *s = e->scratch;
    if (s->stack.count == base || s->stack.at[s->stack.count - 1].pair != pair)
        s->stack.at[s->stack.count++] = (Stretch){start, pair};
}

/* Appends the higher of two lines from `start` to `end`: one stretch, or two if they cross. */
static void append_higher(const Envelope *e, size_t base, double start, double end, const Pair *a,
                          const Pair *b) {
    if (!a || !b) {
        append(e, base, start, a ? a : b);
        return;
    }
    double lead = pay(e, a, start) - pay(e, b, start);
    double later = pay(e, a, end) - pay(e, b, end);
    bool a_first = lead >= 0;
    append(e, base, start, a_first ? a : b);
    if (a_first ? later < 0 : later > 0) {
        double crossing = start + (end - start) * (lead / (lead - later));
        append(e, base, fmin(end, crossing), a_first ? b : a);
    }
}

/* Walks through one envelope. */
typedef struct {
    const Stretch *next, *end;
    const Pair *pair; /* that pays best at present */
} Cursor;

/* Moves to a time, and returns that of the next change. */
static double advance(Cursor *cursor, double time) {
    for (; cursor->next < cursor->end; cursor->next++) {
        if (cursor->next->start > time)
            return cursor->next->start;
        cursor->pair = cursor->next->pair;
    }
    return HUGE_VAL;
}

/* Replaces the two envelopes on top of the stack by their maximum. */
static Status merge(const Envelope *e, size_t first, size_t second) {
    DualScratch *s = e->scratch;
    size_t base = s->stack.count;
    if (first == second || second == base)
        return ALP_OK;
    /* Each stretch of either envelope starts an interval, which gives at most two stretches. */
    TRY(VECTOR_RESERVE(s->stack, base + 2 * (base - first), e->err));
    Cursor a = {.next = s->stack.at + first, .end = s->stack.at + second};
    Cursor b = {.next = s->stack.at + second, .end = s->stack.at + base};
    double start = fmin(a.next->start, b.next->start);
    while (start < HUGE_VAL) {
        double next_a = advance(&a, start);
        double next_b = advance(&b, start);
        double end = next_a < next_b ? next_a : next_b;
        append_higher(e, base, start, end, a.pair, b.pair);
        start = end;
    }
    memmove(s->stack.at + first, s->stack.at + base, (s->stack.count - base) * sizeof(Stretch));
    s->stack.count -= base - first;
    return ALP_OK;
}

static Status push_line(Envelope *e, const Pair *pair) {
    double height = pay(e, pair, pair->release);
    if (pair->ratio == 0 || height <= 0)
        return ALP_OK;
    double end = (pair->release + height / pair->ratio) * END_STRETCH;
    double life = span_of(e, pair->release, end * END_STRETCH).length;
    e->hidden += DBL_EPSILON * pair->ratio * end * life;
    TRY_PUSH(e->scratch->stack, ((Stretch){pair->release, pair}), e->err);
    TRY_PUSH(e->scratch->stack, ((Stretch){end, NULL}), e->err);
    return ALP_OK;
}

/* Pushes the envelope of some pairs. Its last stretch has no pair. */
static Status build(Envelope *e, const Pair *pairs, size_t count) {
    if (count <= 1)
        return count ? push_line(e, pairs) : ALP_OK;
    size_t half = count / 2;
    size_t first = e->scratch->stack.count;
    TRY(build(e, pairs, half));
    size_t second = e->scratch->stack.count;
    TRY(build(e, pairs + half, count - half));
    return merge(e, first, second);
}

static void add_term(Sum *sum, double term) {
    sum->total += term;
    sum->size += fabs(term);
    sum->terms++;
}

/* The positive part of a line is convex, so the mean of its two ends can only overrate it. */
static void subtract_earnings(const Envelope *e, Sum *sum, double *shares) {
    const Stretch *stretches = e->scratch->stack.at;
    for (size_t k = 0; k + 1 < e->scratch->stack.count; k++) {
        const Pair *pair = stretches[k].pair;
        if (!pair)
            continue;
        Span span = span_of(e, stretches[k].start, stretches[k + 1].start);
        double work = e->relaxation->copies * span.length;
        double ends = fmax(0, pay(e, pair, span.first)) + fmax(0, pay(e, pair, span.last));
        add_term(sum, -work * ends / 2);
        if (shares)
            shares[pair->id] += work / pair->mean;
    }
}

/* A job without weight pays the same at all times, so at a positive price its earnings are endless.
 */
static bool pays_for_ever(const Relaxation *relaxation, const double *prices) {
    for (const Pair *pair = relaxation->pairs; pair < relaxation->pairs + relaxation->count; pair++)
        if (pair->ratio == 0 && prices[pair->id] > 0)
            return true;
    return false;
}

Status dual_value(const Relaxation *relaxation, const double *prices, DualScratch *scratch,
                  double *value, double *shares, Error *err) {
    Envelope e = {.relaxation = relaxation, .prices = prices, .scratch = scratch, .err = err};
    Sum sum = {0};
    for (size_t id = 0; id < relaxation->jobs; id++)
        add_term(&sum, prices[id]);
    if (shares)
        memset(shares, 0, relaxation->jobs * sizeof *shares);
    for (size_t i = 0; i < relaxation->machines; i++) {
        scratch->stack.count = 0;
        TRY(build(&e, relaxation->pairs + relaxation->first[i],
                  relaxation->first[i + 1] - relaxation->first[i]));
        subtract_earnings(&e, &sum, shares);
    }
    /* Each addition errs by at most e / 2 of the size. A whole e covers the subtractions below. */
    double in_the_sum = DBL_EPSILON * sum.size * (sum.terms + ROUNDINGS_IN_A_TERM);
    double in_the_envelope = BLURS * relaxation->copies * e.hidden;
    *value =
        pays_for_ever(relaxation, prices) ? -HUGE_VAL : sum.total - in_the_sum - in_the_envelope;
    return ALP_OK;
}

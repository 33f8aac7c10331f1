/* For SOS(alpha), c must be at least 1 + 1/alpha and 1 + alpha + k(1 - alpha). For RSOS(f),
 *
 *   1. the slack s(x) = (c - 1) x - integral from 0 to x of k(x - a) f(a) da is not negative, and
 *   2. B (1 - F(1 - x)) <= c x, where B = 1 + integral from 0 to 1 of k(1 - a) f(a) da,
 *
 * for every x in (0, 1]. Both sides of 2 are linear within a step, so the steps' ends decide it.
 * For 1, in a step of height f the earlier steps add a convex function to the integral, as k is
 * convex, and the step itself adds one with second derivative f k' >= -f. So s'' <= f, and on a
 * stretch of width w, s is at least its smaller end value less f w^2 / 8. Stretches on which that
 * is not enough are halved. Near 0, where s vanishes, k <= 1 does the work instead. */
#include "proof/verify.h"

#include "base/threads.h"
#include "proof/exact.h"

#include <flint/fmpq_vec.h>
#include <math.h>
#include <string.h>

enum { MAX_DEPTH = 40, KERNEL_COST = 100 };

typedef struct {
    const Certificate *certificate;
    long budget;
    Proof *proof;
    Error *err;
    Status status;

    ExactKernel kernel;
    slong count;
    fmpq *height;
    fmpq_t c, scale, q, r; /* scale is c - 1; q and r are scratch */
    arb_ptr jump;          /* of f, at the start of each step */
    arb_ptr integral;      /* scratch: the kernel's integral at one offset in each step */
    arb_t a, b;            /* scratch */
} Verifier;

/* Records the answer, where false outranks undecided. Returns false, for "stop". */
static bool refuse(Verifier *v, alp_proof answer, const char *reason, double x) {
    if (v->proof->answer != ALP_FALSE)
        *v->proof = (Proof){answer, reason, x};
    return false;
}

static bool require_nonnegative(Verifier *v, const arb_t slack, const char *reason, double x) {
    return arb_is_nonnegative(slack) ||
           refuse(v, arb_is_negative(slack) ? ALP_FALSE : ALP_UNDECIDED, reason, x);
}

static bool check_alpha(Verifier *v, const fmpq_t alpha) {
    if (fmpq_sgn(alpha) <= 0 || fmpq_cmp_ui(alpha, 1) > 0)
        return refuse(v, ALP_FALSE, "α is not in (0, 1]", NAN);
    fmpq_mul(v->r, v->scale, alpha);
    if (fmpq_cmp_ui(v->r, 1) < 0)
        return refuse(v, ALP_FALSE, "c ≥ 1 + 1/α", fmpq_get_d(alpha));
    fmpq_one(v->r);
    fmpq_sub(v->r, v->r, alpha);
    exact_kernel(v->a, v->b, &v->kernel, v->r);
    fmpq_sub(v->r, v->scale, alpha);
    arb_set_fmpq(v->b, v->r, PRECISION);
    arb_sub(v->b, v->b, v->a, PRECISION);
    return require_nonnegative(v, v->b, "c ≥ 1 + α + k(1 − α)", fmpq_get_d(alpha));
}

static bool check_density(Verifier *v) {
    fmpq_zero(v->q);
    for (slong i = 0; i < v->count; i++) {
        if (fmpq_sgn(v->height + i) < 0)
            return refuse(v, ALP_FALSE, "a height is negative", (double)(i + 1) / (double)v->count);
        fmpq_add(v->q, v->q, v->height + i);
        fmpq_set(v->r, v->height + i);
        if (i)
            fmpq_sub(v->r, v->r, v->height + i - 1);
        arb_set_fmpq(v->jump + i, v->r, PRECISION);
    }
    return fmpq_cmp_ui(v->q, (ulong)v->count) == 0 ||
           refuse(v, ALP_FALSE, "the heights do not average exactly 1", NAN);
}

/* Sets q to (step + offset / 2^depth) / count. */
static void locate(Verifier *v, slong step, slong offset, int depth) {
    fmpq_set_si(v->q, step * ((slong)1 << depth) + offset, (ulong)v->count << depth);
}

/* Encloses s at that offset in each open step, and fails if it is negative. */
static bool evaluate(Verifier *v, const slong *open, slong count, slong offset, int depth,
                     arb_ptr slack) {
    for (slong step = 0; step <= open[count - 1]; step++) {
        locate(v, step, offset, depth);
        exact_kernel(v->a, v->integral + step, &v->kernel, v->q);
        v->budget -= KERNEL_COST;
    }
    for (slong k = 0; k < count; k++) {
        locate(v, open[k], offset, depth);
        double x = fmpq_get_d(v->q);
        if ((v->budget -= open[k] + KERNEL_COST) < 0)
            return refuse(v, ALP_UNDECIDED, "condition 1", x);
        fmpq_mul(v->q, v->q, v->scale);
        arb_set_fmpq(v->a, v->q, PRECISION);
        arb_dot(slack + k, v->a, 1, v->jump, 1, v->integral + open[k], -1, open[k] + 1, PRECISION);
        if (arb_is_negative(slack + k))
            return refuse(v, ALP_FALSE, "condition 1", x);
    }
    return true;
}

/* Proves s >= 0 from offset to offset + 1, in units of 2^-depth steps, in each of the given steps.
 * They are halved together, because they need the same values of the kernel. */
static bool prove_stretch(Verifier *v, const slong *steps, slong count, slong offset, int depth,
                          arb_srcptr left, arb_srcptr right) {
    slong *open = flint_malloc((size_t)count * sizeof *open), kept = 0;
    arb_ptr low = _arb_vec_init(3 * count), middle = low + count, high = middle + count;
    for (slong k = 0; k < count; k++) {
        arb_set_fmpq(v->a, v->height + steps[k], PRECISION);
        arb_div_si(v->a, v->a, 8 * v->count * v->count, PRECISION);
        arb_mul_2exp_si(v->a, v->a, -2L * depth);
        if (arb_ge(left + k, v->a) && arb_ge(right + k, v->a))
            continue;
        arb_set(low + kept, left + k);
        arb_set(high + kept, right + k);
        open[kept++] = steps[k];
    }
    bool proved = !kept;
    if (kept && depth == MAX_DEPTH) {
        locate(v, open[0], offset, depth);
        refuse(v, ALP_UNDECIDED, "condition 1", fmpq_get_d(v->q));
    } else if (kept) {
        proved = evaluate(v, open, kept, 2 * offset + 1, depth + 1, middle) &&
                 prove_stretch(v, open, kept, 2 * offset, depth + 1, low, middle) &&
                 prove_stretch(v, open, kept, 2 * offset + 1, depth + 1, middle, high);
    }
    _arb_vec_clear(low, 3 * count);
    flint_free(open);
    return proved;
}

static bool check_condition_1(Verifier *v) {
    /* As long as f <= c - 1, the integral is at most (c - 1) x, because k <= 1. */
    slong first = 0;
    while (first < v->count && fmpq_cmp(v->height + first, v->scale) <= 0)
        first++;
    if (first == v->count)
        return true;
    if (first == 0) {
        /* With k(b) >= 1 - b, the integral is at least f x (1 - x / 2) in the first step. */
        fmpq_sub(v->q, v->height, v->scale);
        return refuse(v, ALP_FALSE, "condition 1",
                      fmin(fmpq_get_d(v->q) / fmpq_get_d(v->height), 1 / (double)v->count));
    }
    /* A step starts where the one before it ends. */
    slong count = v->count - first + 1, *steps = flint_malloc((size_t)count * sizeof *steps);
    arb_ptr ends = _arb_vec_init(count);
    for (slong k = 0; k < count; k++)
        steps[k] = first - 1 + k;
    bool proved = evaluate(v, steps, count, 1, 0, ends) &&
                  prove_stretch(v, steps + 1, count - 1, 0, 0, ends, ends + 1);
    _arb_vec_clear(ends, count);
    flint_free(steps);
    return proved;
}

static bool check_condition_2(Verifier *v) {
    for (slong step = 0; step < v->count; step++) {
        locate(v, step, 1, 0);
        exact_kernel(v->a, v->integral + step, &v->kernel, v->q);
    }
    arb_one(v->a);
    arb_dot(v->b, v->a, 0, v->jump, 1, v->integral + v->count - 1, -1, v->count, PRECISION); /* B */
    /* At x = n / count: c n >= B times the sum of the last n heights. */
    bool proved = true;
    fmpq_zero(v->r);
    for (slong n = 1; n <= v->count; n++) {
        fmpq_add(v->r, v->r, v->height + v->count - n);
        fmpq_mul_si(v->q, v->c, n);
        arb_set_fmpq(v->a, v->q, PRECISION);
        arb_set_fmpq(v->integral, v->r, PRECISION);
        arb_submul(v->a, v->b, v->integral, PRECISION);
        proved &= require_nonnegative(v, v->a, "condition 2", (double)n / (double)v->count);
    }
    return proved;
}

static Status read_number(Verifier *v, fmpq_t value, const Word *number, const char *what) {
    return exact_decimal(value, number->text)
               ? ALP_OK
               : INVALID(v->err, "%s '%s' is not a decimal number", what, number->text);
}

static Status decide(Verifier *v) {
    const Certificate *certificate = v->certificate;
    v->kernel.kind = certificate->kernel;
    v->kernel.unbounded = strcmp(certificate->parameter.text, "inf") == 0;
    if (!v->kernel.unbounded) {
        TRY(read_number(v, v->kernel.parameter, &certificate->parameter, "the kernel's parameter"));
        ulong least = v->kernel.kind == ALP_KERNEL_NBUE || v->kernel.kind == ALP_KERNEL_NBUE_SHARP;
        if (fmpq_cmp_ui(v->kernel.parameter, least) < 0)
            return INVALID(v->err, "the kernel's parameter must be at least %lu", least);
    }
    TRY(read_number(v, v->c, &certificate->guarantee, "the guarantee"));
    fmpq_sub_si(v->scale, v->c, 1);
    for (slong i = 0; i < v->count; i++)
        TRY(read_number(v, v->height + i, &certificate->heights.at[i], "the height"));
    if (!v->count)
        TRY(read_number(v, v->q, &certificate->alpha, "alpha"));

    /* Only a check that returns true leads to "proved". */
    *v->proof = (Proof){ALP_UNDECIDED, "nothing was checked", NAN};
    if (v->count ? check_density(v) && check_condition_1(v) && check_condition_2(v)
                 : check_alpha(v, v->q))
        *v->proof = (Proof){ALP_PROVED, NULL, NAN};
    return ALP_OK;
}

/* On a thread of its own, so that FLINT's caches can be released without touching the host's. */
static void *run(void *context) {
    Verifier *v = context;
    fmpq *fractions[] = {v->kernel.parameter, v->c, v->scale, v->q, v->r};
    for (size_t i = 0; i < COUNT_OF(fractions); i++)
        fmpq_init(fractions[i]);
    arb_init(v->a);
    arb_init(v->b);
    v->height = _fmpq_vec_init(v->count + 1);
    v->jump = _arb_vec_init(v->count + 1);
    v->integral = _arb_vec_init(v->count + 1);
    v->status = decide(v);
    for (size_t i = 0; i < COUNT_OF(fractions); i++)
        fmpq_clear(fractions[i]);
    arb_clear(v->a);
    arb_clear(v->b);
    _fmpq_vec_clear(v->height, v->count + 1);
    _arb_vec_clear(v->jump, v->count + 1);
    _arb_vec_clear(v->integral, v->count + 1);
    flint_cleanup();
    return NULL;
}

Status verify_certificate(const Certificate *certificate, long budget, Proof *proof, Error *err) {
    if (certificate->heights.count > MAX_CERTIFICATE_STEPS)
        return TOO_LARGE(err, "a certificate has at most %d steps", MAX_CERTIFICATE_STEPS);
    Verifier verifier = {.certificate = certificate,
                         .budget = budget,
                         .proof = proof,
                         .err = err,
                         .count = (slong)certificate->heights.count};
    TRY(run_apart(run, &verifier, err));
    return verifier.status;
}

#include "analysis/validate/validator.h"

#include "analysis/files/table_write.h"
#include "io/output.h"
#include "model/workload.h"

#include <inttypes.h>
#include <string.h>

static const struct {
    const char *name, *statement;
} CHECKS[CHECK_COUNT] = {
    {"virtual-schedule", "mean busy times = those of a literal preemptive WSPT"},
    {"mean-busy-time", "surrogate ≤ optimum, on one machine (Lemma 1)"},
    {"assignment-cost", "cost(j → i) = the increase of the surrogate (Lemma 5)"},
    {"greedy-choice", "the chosen machine's increase ≤ every other's"},
    {"surrogate-vs-lp", "surrogate ≤ 4 LP_R (Lemma 6)"},
    {"dual-feasibility", "the paper's dual solution is feasible (Lemma 6)"},
    {"lp-vs-optimum", "LP_R ≤ (1 + Δ/2) optimum"},
    {"lp-vs-fixed-assignment", "LP_R ≤ best fixed assignment"},
    {"lower-bound", "our lower bound ≤ optimum ≤ exact costs of policies"},
    {"alpha-point", "α-point ≤ start, on every sampled path"},
    {"completion-time", "C ≤ its bound, on every sampled path (Lemma 7)"},
    {"kernel", "E[(X − t)⁺] ≤ each kernel (Lemmas 15, 16, and ours)"},
    {"rsos-per-job", "E[C] ≤ c (M + mean/2) for each job (Theorem 9)"},
    {"sos-total", "E[Σ w M] ≤ c Σ w M of the virtual schedule (Theorem 12)"},
    {"guarantee", "E[cost] ≤ c · surrogate, mistuned policies too"},
    {"end-to-end", "E[cost] ≤ ratio · exact optimum (Theorem 4), mistuned too"},
    {"attained-above", "ratio ≤ c on the attaining instances"},
    {"attained-below", "c ≤ ratio on the attaining instances"},
};

const char *check_name(CheckId check) {
    return CHECKS[check].name;
}

const char *check_statement(CheckId check) {
    return CHECKS[check].statement;
}

const char *check_verdict(const Check *check) {
    return check->violations              ? "violated"
           : !check->cases                ? "no case"
           : check->noisy == check->cases ? "too noisy to tell"
                                          : "holds";
}

uint64_t validator_violations(const Validator *v) {
    uint64_t sum = 0;
    for (size_t c = 0; c < CHECK_COUNT; c++)
        sum += v->checks[c].violations;
    return sum;
}

void validator_free(Validator *v) {
    for (size_t c = 0; c < CHECK_COUNT; c++)
        bytes_free(&v->checks[c].replay);
    free(v->marks.at);
}

static Status append(Bytes *bytes, const char *text, Error *err) {
    return bytes_append(bytes, text, strlen(text), err);
}

static Status save_violation(Validator *v, CheckId check) {
    Path path = path_join(v->folder, word("violation-%s.csv", check_name(check)).text);
    Bytes *replay = &v->checks[check].replay;
    TRY(instance_save(path.text, v->instance, v->err));
    TRY(append(replay, *v->replay.text ? "alphapoint simulate '" : "alphapoint validate '",
               v->err));
    for (const char *c = path.text; *c; c++)
        TRY(append(replay, *c == '\'' ? "'\\''" : (char[]){*c, '\0'}, v->err));
    TRY(append(replay, "' ", v->err));
    return append(replay,
                  *v->replay.text
                      ? v->replay.text
                      : word("--seed %" PRIu64 "%s", v->seed, v->quick ? " --quick" : "").text,
                  v->err);
}

static Status record(Validator *v, CheckId id, double closeness, bool violated, bool noisy) {
    Check *check = &v->checks[id];
    check->cases++;
    check->noisy += noisy && !violated;
    if ((violated || !noisy) && closeness > check->tightest)
        check->tightest = closeness;
    return violated && check->violations++ == 0 ? save_violation(v, id) : ALP_OK;
}

Status check_at_most(Validator *v, CheckId check, double left, double right, double allowance) {
    return record(v, check, right > 0 ? left / right : 0, !(left <= right + allowance), false);
}

Status check_equal(Validator *v, CheckId check, double left, double right, double allowance) {
    bool violated = !(fabs(left - right) <= allowance),
         telling = violated || fmin(left, right) > 1e4 * allowance;
    return record(v, check, telling ? fmax(left / right, right / left) : 1, violated, false);
}

Status check_sampled(Validator *v, CheckId check, Sampled left, double right) {
    /* With too few runs for the tails, the standard error itself cannot be trusted. */
    double spread = 1 + workload_cv2(v->instance);
    bool noisy =
        left.runs < 10 * spread * spread || !(left.mean + 3 * left.standard_error <= 1.02 * right);
    return record(v, check, right > 0 ? left.mean / right : 0, left.exceeds, noisy);
}

#include "analysis/validate/validator.h"

#include "files/table_write.h"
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
    {"lp-vs-optimum", "LP_R ≤ (1 + Δ/2) optimum, for whole-number durations"},
    {"lp-vs-fixed-assignment", "LP_R ≤ best fixed assignment"},
    {"lower-bound", "our lower bound ≤ optimum ≤ exact costs of policies"},
    {"alpha-point", "α-point ≤ start, on every sampled path"},
    {"completion-time", "C ≤ its bound, on every sampled path (Lemma 7)"},
    {"kernel", "E[(X − t)⁺] ≤ each kernel (Lemmas 15, 16, and ours)"},
    {"rsos-per-job", "E[C] ≤ a r + d (M + mean/2 − r) for each job (Theorems 9, B)"},
    {"sos-total", "E[Σ w M] ≤ c Σ w M of the virtual schedule (Theorem 12)"},
    {"guarantee", "E[cost] ≤ c · surrogate, mistuned policies too"},
    {"end-to-end", "E[cost] ≤ ratio · exact optimum (Theorem 4), mistuned too"},
    {"attained-above", "ratio ≤ c on the attaining instances"},
    {"attained-below", "c ≤ ratio on the attaining instances"},
    {"restricted-dual", "the dual stays feasible with the released jobs alone (Lemma C)"},
    {"dual-value", "Σ ∫ψ ≤ Φ/2 (Lemma C)"},
    {"sharpened-lemma", "surrogate + R ≤ 4 LP_R, or 4 · another assignment's (Lemma C)"},
    {"paced-gate", "α (K + mean) ≤ start, on every sampled path"},
    {"paced-start", "start ≤ its bound, on every sampled path (step 1)"},
    {"paced-path", "each top set's bound, on every sampled path (steps 2 to 4)"},
    {"two-constants", "E[cost] ≤ a R + d Φ, mistuned policies too (Theorem B)"},
    {"constant-a", "a = its value on the attaining instances"},
    {"constant-d", "d = its value on the attaining instances"},
    {"improved-end-to-end", "E[cost] ≤ improved ratio · optimum, or a bound on it (Theorem A)"},
    {"published-ratio", "E[cost] ≤ an earlier policy's ratio · exact optimum"},
};

/* Values this many allowances above 0 have a quotient that is good to the four places shown. */
static const double TELLING = 1e4;
/* A sampled case is noisy unless so many standard errors rule out an excess of this share. */
static const double NOISE = 3;
static const double RESOLUTION = 0.02;
/* Times (1 + CV^2)^2. A two-point job is then long in 10 (1 + CV^2) runs, on average. */
static const double RUNS_FOR_TAILS = 10;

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
    bool violated = !(fabs(left - right) <= allowance);
    bool telling = violated || fmin(left, right) > TELLING * allowance;
    return record(v, check, telling ? fmax(left / right, right / left) : 1, violated, false);
}

Status check_sampled(Validator *v, CheckId check, Sampled left, double right) {
    /* With too few runs for the tails, the standard error itself cannot be trusted. */
    double spread = 1 + workload_cv2(v->instance);
    bool noisy = left.runs < RUNS_FOR_TAILS * spread * spread ||
                 !(left.mean + NOISE * left.standard_error <= (1 + RESOLUTION) * right);
    return record(v, check, right > 0 ? left.mean / right : 0, left.exceeds, noisy);
}

Status check_known(Validator *v, CheckId check, double left, double right) {
    if (isnan(left) || isnan(right))
        return ALP_OK;
    return check_at_most(v, check, left, right, VALUE_ROUNDING * right);
}

Status nan_if_refused(Status status, double *value) {
    if (status != ALP_INVALID && status != ALP_TOO_LARGE)
        return status;
    *value = NAN;
    return ALP_OK;
}

Status validator_mark(Validator *v, const Plan *plan, Mark mark, Constants constants, double cost) {
    mark.ratio = cost / plan_surrogate(plan);
    mark.release_share = plan->release_cost / plan_surrogate(plan);
    mark.tightness = cost / (constants.a * plan->release_cost + constants.d * plan->surrogate_flow);
    TRY_PUSH(v->marks, mark, v->err);
    return ALP_OK;
}

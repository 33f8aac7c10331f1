#include "analysis/validate/study.h"

#include "analysis/figures/figure_tables.h"
#include "io/output.h"
#include "plot/plot_scripts.h"

#include <inttypes.h>

enum { CURVE_POINTS = 50 };

static void write_markdown(FILE *file, const void *context) {
    const Validator *v = context;
    (void)fprintf(file,
                  "# Validation\n\nFrom `alphapoint validate%s --seed %" PRIu64
                  "`: %zu instances, %" PRIu64 " violations.\n\n",
                  v->quick ? " --quick" : "", v->seed, v->instances, validator_violations(v));
    (void)fputs("\"Tightest\" is the largest left side over right side. A simulated mean can pass "
                "1 by its sampling\nerror. \"Noisy\" counts the cases with too few runs, for their "
                "tails, to rule out a violation of 2%.\n\n"
                "| check | what it tests | cases | noisy | tightest | verdict "
                "|\n|---|---|--:|--:|--:|---|\n",
                file);
    for (CheckId c = 0; c < CHECK_COUNT; c++) {
        const Check *check = &v->checks[c];
        (void)fprintf(file, "| %s | %s | %" PRIu64 " | %" PRIu64 " | %s | %s |\n", check_name(c),
                      check_statement(c), check->cases, check->noisy,
                      word("%.4f", check->tightest).text, check_verdict(check));
    }
    for (CheckId c = 0; c < CHECK_COUNT; c++)
        if (v->checks[c].violations)
            (void)fprintf(file, "\nTo replay %s: `%s`\n", check_name(c), v->checks[c].replay.at);
    (void)fputs("\n![Guarantees, attaining instances and other instances](validation.png)\n", file);
}

/* Both parameters are drawn on a scale from 0 to 1 that reaches to infinity. */
static Status add_curve(Script *script, const char *name, AssumptionKind kind, Error *err) {
    script_add(script, "$%s << END\n", name);
    for (int i = 0; i <= CURVE_POINTS; i++) {
        double place = pow((double)i / CURVE_POINTS, 2);
        double c[SINGLE_MACHINE_POLICIES];
        TRY(class_guarantees(kind, (kind == ASSUME_NBUE ? 1 : place) / (1 - place), c, err));
        script_add(script, "%g %.6f %.6f %.6f %.6f\n", place, c[POLICY_RSOS_TUNED],
                   c[POLICY_SOS_TUNED], c[POLICY_RSOS_SHARP], c[POLICY_SOS_SHARP]);
    }
    script_add(script, "END\n");
    return ALP_OK;
}

/* What is not known goes outside the axes. */
static double placed(double value) {
    return isfinite(value) ? value : -1;
}

static void add_mark(Script *script, const Mark *mark) {
    double by_nbue = isfinite(mark->nbue) ? 1 - 1 / mark->nbue : (double)NAN;
    script_add(script, "%s %d %.6f %.6f %.6f %.6f %.6f\n", policy_name(mark->policy),
               mark->attaining, placed(mark->cv2 / (1 + mark->cv2)), placed(by_nbue),
               placed(mark->ratio), placed(mark->release_share), placed(mark->tightness));
}

Status validate_report(const Validator *v, Bytes *written) {
    Path path = path_join(v->folder, "validation.md");
    TRY(output_write(path.text, write_markdown, v, v->err));
    TRY(list_path(written, path.text, v->err));
    AUTO(script_free) Script script = {0};
    TRY(add_curve(&script, "cv2", ASSUME_CV2, v->err));
    TRY(add_curve(&script, "nbue", ASSUME_NBUE, v->err));
    script_add(&script, "$marks << END\n");
    for (size_t k = 0; k < v->marks.count; k++)
        add_mark(&script, &v->marks.at[k]);
    script_add(&script, "END\n");
    return plot_all_formats(&script, "validation", v->folder, written, v->err);
}

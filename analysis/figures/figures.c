#include "analysis/figures/figures.h"

#include "analysis/figures/figure_tables.h"
#include "guarantee/published.h"
#include "io/output.h"
#include "plot/plot_scripts.h"
#include "theorem/bounds.h"
#include "theorem/theorem.h"

#include <math.h>

enum { SURFACE_POINTS = 33 };
static const double SURFACE_END = 4;

static const char *const FIGURES[] = {"figure1",   "figure2",        "figure3",
                                      "figure4",   "figure5",        "ours-cv2",
                                      "ours-nbue", "ours-densities", "ours-unrelated"};

/* Dense near 0, where the curves rise like a square root, and thinned out after. */
static size_t next_point(size_t i) {
    enum { DENSE_POINTS = 40, STRIDE = 10 };
    return i + (i < DENSE_POINTS ? 1 : STRIDE);
}

static Status add_improved(Script *data, Error *err) {
    const PolicyId names[] = {POLICY_PACED, POLICY_PACED_TUNED, POLICY_RSOS_UNRELATED};
    script_add(data, "$improved << END\ncv2");
    for (size_t p = 0; p < COUNT_OF(names); p++)
        script_add(data, " %s", policy_name(names[p]));
    for (size_t i = 0; i < CV2_POINTS; i = next_point(i)) {
        Assumption assumption;
        TRY(assume_class(ASSUME_CV2, (double)i / 1000, &assumption, err));
        script_add(data, "\n%g", assumption.cv2);
        for (size_t p = 0; p < COUNT_OF(names); p++) {
            AUTO(policy_free) Policy policy = {0};
            Ratios ratios;
            TRY(policy_init(names[p], &assumption, &policy, err));
            TRY(ratios_compute(&policy, &assumption.sharp, assumption.cv2, &ratios, err));
            script_add(data, " %.6f", ratios.in[SETTING_UNRELATED]);
        }
    }
    script_add(data, "\nEND\n");
    return ALP_OK;
}

static void add_curves(Script *data, const Curves *curves) {
    script_add(data, "$cv2 << END\ncv2 gupta");
    for (PolicyId p = 0; p < POLICY_CUSTOM; p++)
        script_add(data, " %s unrelated-%s", policy_name(p), policy_name(p));
    for (size_t i = 0; i < CV2_POINTS; i = next_point(i)) {
        double cv2 = (double)i / 1000;
        script_add(data, "\n%g %.6f", cv2, gupta_ratio(cv2));
        for (size_t p = 0; p < SINGLE_MACHINE_POLICIES; p++)
            script_add(data, " %.6f %.6f", curves->by_cv2[p][i],
                       unrelated_ratio(curves->by_cv2[p][i], cv2));
    }
    script_add(data, "\nEND\n$nbue << END\nnbue");
    for (PolicyId p = 0; p < POLICY_CUSTOM; p++)
        script_add(data, " %s implied-%s", policy_name(p), policy_name(p));
    for (size_t i = 0; i < NBUE_POINTS; i += 10) {
        script_add(data, "\n%g", 1 + (double)i / 1000);
        for (size_t p = 0; p < SINGLE_MACHINE_POLICIES; p++)
            script_add(data, " %.6f %.6f", curves->by_nbue[p][i], curves->by_implied_cv2[p][i]);
    }
    script_add(data, "\nEND\n$steps << END\n");
    for (size_t i = 0; i < DENSITY_STEPS; i++)
        script_add(data, "%g %.6f\n", (double)i / DENSITY_STEPS, curves->lp_density[i]);
    script_add(data, "END\n");
}

static double surface_axis(size_t i) {
    return SURFACE_END * pow((double)i / (SURFACE_POINTS - 1), 2);
}

static Status add_surface(Script *data, Error *err) {
    script_add(data, "$mistuned << END\n");
    for (size_t i = 0; i < SURFACE_POINTS; i++) {
        Assumption predicted;
        AUTO(policies_free) Policies both = {0};
        TRY(assume_class(ASSUME_CV2, surface_axis(i), &predicted, err));
        TRY(policy_init(POLICY_RSOS_TUNED, &predicted, &both.at[0], err));
        TRY(policy_init(POLICY_SOS_TUNED, &predicted, &both.at[1], err));
        for (size_t k = 0; k < SURFACE_POINTS; k++) {
            Kernel actual = kernel_of_class(ALP_KERNEL_CV2, surface_axis(k));
            double c[2];
            for (size_t p = 0; p < 2; p++)
                TRY(policy_guarantee(&both.at[p], &actual, &c[p], err));
            script_add(data, "%g %g %.6f %.6f\n", surface_axis(i), surface_axis(k), c[0], c[1]);
        }
        script_add(data, "\n");
    }
    script_add(data, "END\n");
    return ALP_OK;
}

static Status add_density(Script *data, const char *name, alp_kernel_kind kind, double parameter,
                          Error *err) {
    enum { POINTS = 1000 };
    Kernel kernel = kernel_of_class(kind, parameter);
    BestDensity best;
    double heights[POINTS];
    TRY(best_density(&kernel, &best, err));
    TRY(best_density_heights(&kernel, &best, POINTS, heights, err));
    script_add(data, "c_%s = '%s'\n$%s << END\n", name, number_up(best.guarantee, 4).text, name);
    for (size_t i = 0; i < POINTS; i++)
        script_add(data, "%g %.6f\n", ((double)i + 0.5) / POINTS, heights[i]);
    script_add(data, "END\n");
    return ALP_OK;
}

Status figures_make(const char *folder, const char *data_folder, const Progress *progress,
                    Bytes *written, Error *err) {
    TRY(output_folder(folder, err));
    TRY(output_folder(data_folder, err));
    TRY(gnuplot_check(path_join(folder, "figure1.pdf").text, err));
    AUTO(pool_free) Pool pool = {0};
    Curves *curves = POOL_NEW(&pool, Curves, 1);
    TRY(pool_check(&pool, err));
    TRY(curves_compute(curves, progress, err));
    for (size_t table = 0; table < PAPER_TABLES; table++) {
        AUTO(bytes_free) Bytes text = {0};
        Path path = path_join(data_folder, paper_table_name(table));
        TRY(paper_table_text(curves, table, &text, err));
        TRY(output_bytes(path.text, &text, err));
        TRY(list_path(written, path.text, err));
    }
    AUTO(script_free) Script data = {0};
    add_curves(&data, curves);
    TRY(add_improved(&data, err));
    TRY(add_surface(&data, err));
    TRY(add_density(&data, "paper_cv2", ALP_KERNEL_CV2, 0.1, err));
    TRY(add_density(&data, "sharp_cv2", ALP_KERNEL_CV2_SHARP, 0.1, err));
    TRY(add_density(&data, "paper_nbue", ALP_KERNEL_NBUE, 1, err));
    TRY(add_density(&data, "sharp_nbue", ALP_KERNEL_NBUE_SHARP, 1, err));
    if (data.failed)
        return NO_MEMORY(err);
    for (size_t f = 0; f < COUNT_OF(FIGURES); f++) {
        AUTO(script_free) Script script = {0};
        TRY(progress_report(progress, "drawing", -1, err));
        script_add_verbatim(&script, data.text.at);
        TRY(plot_all_formats(&script, FIGURES[f], folder, written, err));
    }
    return ALP_OK;
}

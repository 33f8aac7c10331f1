#include "analysis/figures/figure_data.h"

#include "guarantee/published.h"
#include "theorem/floors.h"

#include <math.h>

enum { SURFACE_POINTS = 33 };
static const double SURFACE_END = 4;

/* Dense near 0, where the curves rise like a square root, and thinned out after. */
static size_t next_point(size_t i) {
    enum { DENSE_POINTS = 40, STRIDE = 10 };
    return i + (i < DENSE_POINTS ? 1 : STRIDE);
}

/* The density ends inside one of its steps, to which the LP gives a height between the last full
 * one and 0. Alone, that step would be a speck. So its mass is drawn at the height before it, over
 * the part of the step that this takes. A line has a stroke's start, height and width. */
static void add_steps(Script *data, const double *heights) {
    const double width = 1.0 / DENSITY_STEPS;
    size_t last = DENSITY_STEPS - 1;
    while (last > 1 && heights[last] == 0)
        last--;
    double share = fmin(1, heights[last] / heights[last - 1]);
    double end = ((double)last + share) * width;
    script_add(data, "$steps << END\n");
    for (size_t i = 0; i < last; i++)
        script_add(data, "%g %.6f %g\n", (double)i * width, heights[i], width);
    script_add(data, "%g %.6f %g\n", (double)last * width, heights[last] / share, share * width);
    script_add(data, "%g 0 %g\nEND\n", end, 1 - end);
}

Status data_of_curves(Script *data, const Curves *curves, Error *err) {
    (void)err;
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
    script_add(data, "\nEND\n");
    add_steps(data, curves->lp_density);
    return ALP_OK;
}

/* A block with a line for each Delta, and a column for each policy and for each floor. The ratios
 * come from the table of theorems. */
typedef struct {
    Setting setting;
    const PolicyId *policies;
    size_t policy_count;
    const double *spreads;
    size_t spread_count;
} Block;

static void add_value(Script *data, double value) {
    script_add(data, " %s", isfinite(value) ? word("%.6f", value).text : "NaN");
}

static Status add_block(Script *data, Block block, Error *err) {
    script_add(data, "$%s << END\ncv2 floor-deterministic floor", SETTING_KEYS[block.setting]);
    for (size_t p = 0; p < block.policy_count; p++)
        script_add(data, " %s", policy_name(block.policies[p]));
    for (size_t i = 0; i < block.spread_count; i++) {
        Assumption assumption;
        TRY(assume_class(ASSUME_CV2, block.spreads[i], &assumption, err));
        script_add(data, "\n%g", assumption.cv2);
        add_value(data, floor_of(&assumption, block.setting, true).ratio);
        add_value(data, floor_of(&assumption, block.setting, false).ratio);
        for (size_t p = 0; p < block.policy_count; p++) {
            AUTO(policy_free) Policy policy = {0};
            Guarantee best;
            TRY(policy_init(block.policies[p], &assumption, &policy, err));
            TRY(policy_ratio(&policy, (Scope){.durations = &assumption}, block.setting, &best,
                             err));
            add_value(data, best.ratio);
        }
    }
    script_add(data, "\nEND\n");
    return ALP_OK;
}

/* None of the three values depends on Delta or delta, so two points are enough. */
Status data_of_single(Script *data, const Curves *curves, Error *err) {
    const PolicyId policies[] = {POLICY_PACED_SHARED};
    const double spreads[] = {0, 2};
    TRY(data_of_curves(data, curves, err));
    return add_block(
        data, (Block){SETTING_SINGLE, policies, COUNT_OF(policies), spreads, COUNT_OF(spreads)},
        err);
}

Status data_of_unrelated(Script *data, const Curves *curves, Error *err) {
    enum { PER_UNIT = 100 };
    const PolicyId policies[] = {POLICY_LOOKAHEAD_TUNED, POLICY_SHIFTED};
    double spreads[2 * PER_UNIT + 1];
    for (size_t i = 0; i < COUNT_OF(spreads); i++)
        spreads[i] = (double)i / PER_UNIT;
    TRY(data_of_curves(data, curves, err));
    return add_block(
        data, (Block){SETTING_UNRELATED, policies, COUNT_OF(policies), spreads, COUNT_OF(spreads)},
        err);
}

/* Even steps up to Delta = 2, and then equal factors up to 1000. */
Status data_of_identical(Script *data, const Curves *curves, Error *err) {
    (void)curves;
    enum { STEPS = 200 };
    const PolicyId policies[] = {POLICY_SCHULZ_DSOS, POLICY_SCHULZ_RSOS, POLICY_MOHRING,
                                 POLICY_PACED_SHARED};
    double spreads[2 * STEPS + 1];
    for (size_t i = 0; i <= STEPS; i++) {
        double share = (double)i / STEPS;
        spreads[i] = 2 * share;
        spreads[STEPS + i] = 2 * pow(500, share);
    }
    return add_block(
        data, (Block){SETTING_IDENTICAL, policies, COUNT_OF(policies), spreads, COUNT_OF(spreads)},
        err);
}

static double surface_axis(size_t i) {
    return SURFACE_END * pow((double)i / (SURFACE_POINTS - 1), 2);
}

Status data_of_mistuning(Script *data, const Curves *curves, Error *err) {
    (void)curves;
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

Status data_of_densities(Script *data, const Curves *curves, Error *err) {
    (void)curves;
    TRY(add_density(data, "paper_cv2", ALP_KERNEL_CV2, 0.1, err));
    TRY(add_density(data, "sharp_cv2", ALP_KERNEL_CV2_SHARP, 0.1, err));
    TRY(add_density(data, "paper_nbue", ALP_KERNEL_NBUE, 1, err));
    return add_density(data, "sharp_nbue", ALP_KERNEL_NBUE_SHARP, 1, err);
}

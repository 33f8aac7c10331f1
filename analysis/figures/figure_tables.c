#include "analysis/figures/figure_tables.h"

#include "guarantee/published.h"
#include "guarantee/step_lp.h"
#include "theorem/theorem.h"

#include <string.h>

enum { DECIMALS = 10 };

Status class_guarantees(AssumptionKind kind, double parameter,
                        double guarantees[SINGLE_MACHINE_POLICIES], Error *err) {
    Assumption assumption;
    TRY(assume_class(kind, parameter, &assumption, err));
    for (PolicyId name = 0; name < POLICY_CUSTOM; name++) {
        AUTO(policy_free) Policy policy = {0};
        TRY(policy_init(name, &assumption, &policy, err));
        TRY(policy_guarantee(&policy, policy_kernel(name, &assumption), &guarantees[name], err));
    }
    return ALP_OK;
}

Status curves_compute(Curves *curves, const Progress *progress, Error *err) {
    double c[SINGLE_MACHINE_POLICIES];
    for (size_t i = 0; i < CV2_POINTS; i++) {
        TRY(progress_report(progress, "computing the tables", (double)i / CV2_POINTS, err));
        TRY(class_guarantees(ASSUME_CV2, (double)i / 1000, c, err));
        for (size_t p = 0; p < SINGLE_MACHINE_POLICIES; p++)
            curves->by_cv2[p][i] = c[p];
        if (i >= NBUE_POINTS)
            continue;
        TRY(class_guarantees(ASSUME_NBUE, (double)(1000 + i) / 1000, c, err));
        for (size_t p = 0; p < SINGLE_MACHINE_POLICIES; p++)
            curves->by_nbue[p][i] = c[p];
        TRY(class_guarantees(ASSUME_CV2, (double)(1000 + 2 * i) / 1000, c, err));
        for (size_t p = 0; p < SINGLE_MACHINE_POLICIES; p++)
            curves->by_implied_cv2[p][i] = c[p];
    }
    AUTO(steps_free) Steps steps = {0};
    Kernel nbue = kernel_of_class(ALP_KERNEL_NBUE, 1);
    TRY(step_lp(&nbue, DENSITY_STEPS, &steps, c, err));
    memcpy(curves->lp_density, steps.height, sizeof curves->lp_density);
    return ALP_OK;
}

const char *paper_table_name(size_t table) {
    static const char *const names[PAPER_TABLES] = {
        "performance_rand.dat",          "rand_single_machine.dat",
        "det_single_machine_delta.dat",  "rand_single_machine_2delta-1.dat",
        "rand_single_machine_delta.dat", "density_delta.dat"};
    return names[table];
}

/* The tables over Delta start at 0.001, and those over delta at 1. */
static double table_value(const Curves *curves, size_t table, size_t row) {
    switch (table) {
    case TABLE_PERFORMANCE:
        return unrelated_ratio(curves->by_cv2[POLICY_RSOS_TUNED][row + 1],
                               (double)(row + 1) / 1000);
    case TABLE_RANDOM_BY_CV2:
        return curves->by_cv2[POLICY_RSOS_TUNED][row + 1];
    case TABLE_DETERMINISTIC_BY_NBUE:
        return curves->by_nbue[POLICY_SOS_TUNED][row];
    case TABLE_RANDOM_BY_IMPLIED_CV2:
        return curves->by_implied_cv2[POLICY_RSOS_TUNED][row];
    case TABLE_RANDOM_BY_NBUE:
        return curves->by_nbue[POLICY_RSOS_TUNED][row];
    default:
        return curves->lp_density[row];
    }
}

Status paper_table_text(const Curves *curves, size_t table, Bytes *text, Error *err) {
    size_t rows = table <= TABLE_RANDOM_BY_CV2 ? CV2_POINTS - 1
                  : table == TABLE_DENSITY     ? DENSITY_STEPS
                                               : NBUE_POINTS;
    for (size_t row = 0; row < rows; row++) {
        double value = table_value(curves, table, row);
        Word line = table == TABLE_DENSITY ? word("%.*f\n", DECIMALS, value)
                                           : word("%s\n", number_up(value, DECIMALS).text);
        TRY(bytes_append(text, line.text, strlen(line.text), err));
    }
    return ALP_OK;
}

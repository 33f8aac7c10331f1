/* The numbers behind the figures. */
#pragma once

#include "base/progress.h"
#include "policy/policy.h"

/* A guarantee along Delta = i / 1000 from 0 to 2, or delta = 1 + i / 1000 from 1 to 2. */
enum { CV2_POINTS = 2001, NBUE_POINTS = 1001, DENSITY_STEPS = 1000 };

/* The files that the paper's LaTeX reads. */
enum {
    TABLE_PERFORMANCE,
    TABLE_RANDOM_BY_CV2,
    TABLE_DETERMINISTIC_BY_NBUE,
    TABLE_RANDOM_BY_IMPLIED_CV2,
    TABLE_RANDOM_BY_NBUE,
    TABLE_DENSITY,
    PAPER_TABLES
};

typedef struct {
    double by_cv2[SINGLE_MACHINE_POLICIES][CV2_POINTS];
    double by_nbue[SINGLE_MACHINE_POLICIES][NBUE_POINTS];
    double by_implied_cv2[SINGLE_MACHINE_POLICIES][NBUE_POINTS]; /* at Delta = 2 delta - 1 */
    double lp_density[DENSITY_STEPS];                            /* for delta = 1 */
} Curves;

/* Every guarantee under one class. */
Status class_guarantees(AssumptionKind kind, double parameter,
                        double guarantees[SINGLE_MACHINE_POLICIES], Error *err);
Status curves_compute(Curves *curves, const Progress *progress, Error *err);

/* A table has a number a line, and its guarantees are rounded up. */
const char *paper_table_name(size_t table);
Status paper_table_text(const Curves *curves, size_t table, Bytes *text, Error *err);

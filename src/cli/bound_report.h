/* The guarantees under one assumption, and the ways to print them. */
#pragma once

#include "cli/table.h"
#include "policy/policy.h"

typedef struct {
    PolicyName name;
    double single;
    double paper_kernel;        /* custom: what the paper's kernel alone would give */
    double alpha, theta, gamma; /* NAN where there is none */
} Bound;

typedef struct {
    double cv2, nbue, tuned_for;
    size_t count;
    Bound at[SINGLE_MACHINE_POLICIES + 1];
} Bounds;

/* `predicted` and `custom` may be NULL. */
Status bounds_compute(const Assumption *assumption, const Assumption *predicted,
                      const Policy *custom, Bounds *bounds, Error *err);

/* The members of an object that is already open. */
void bounds_json(Json *json, const Bounds *bounds);
Status bounds_print(const Bounds *bounds, Error *err);
Status bounds_print_published(const Bounds *bounds, Error *err);
/* One row for each assumption. */
Status bounds_print_rows(const Args *args, const Bounds *rows, size_t count, Error *err);

/* The ways to print the guarantees. */
#pragma once

#include "cli/table.h"
#include "theorem/bounds.h"

/* bound_report.c: for people. */

/* The best policy in each setting, beside the paper's best. */
Status bounds_print_best(const Bounds *bounds, Error *err);
Status bounds_print(const Bounds *bounds, Error *err);
/* The ratios that the paper's own theorem gives. */
Status bounds_print_plain(const Bounds *bounds, Error *err);
Status bounds_print_published(const Bounds *bounds, Error *err);

/* bound_data.c: for programs, and for ranges. */

/* The members of an object that is already open. */
void bounds_json(Json *json, const Bounds *bounds);
/* One row for each assumption. */
Status bounds_print_rows(const Args *args, const Bounds *rows, size_t count, Error *err);

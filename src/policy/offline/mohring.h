/* The list of the offline policy of Möhring, Schulz and Uetz (1999) for identical machines.
 *
 * With m machines, means p, and theta = 1/2 - (m - 1) Delta / (2 m), its LP minimises the sum of
 * w C subject to C_j >= r_j + p_j and, for every set A of jobs,
 *
 *     sum over A of p_j C_j  >=  p(A)^2 / (2 m) + theta * sum over A of p_j^2.
 *
 * The policy starts the jobs in the order of the optimal C, and no job overtakes another. */
#pragma once

#include "base/progress.h"
#include "model/instance.h"

/* The time is quadratic in the number of jobs, and is some seconds at this limit. */
enum { MOHRING_MAX_JOBS = 50000 };

/* A job's id is its place in instance->arrival. */
typedef struct {
    double *completion; /* by id: the LP's C */
    uint32_t *order;    /* the ids by rising C; where C is equal as decimals, by arrival */
    Pool pool;
} MohringList;

/* Says at once why the policy cannot run, if it cannot. `cv2` is Delta. */
Status mohring_check(const Instance *instance, double cv2, Error *err);
/* It begins with mohring_check. Free the list even after a failure. */
Status mohring_list(const Instance *instance, double cv2, const Progress *progress,
                    MohringList *list, Error *err);
void mohring_list_free(MohringList *list);

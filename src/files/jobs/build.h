/* The last pass over the rows, which turns them into jobs. */
#pragma once

#include "files/jobs/repeats.h"

/* What the pass leaves for the checks of the reading. Start from zero. */
typedef struct {
    VECTOR(uint32_t) lines; /* on which each job's first row starts */
    Repeats repeats;
} Provenance;

void provenance_free(Provenance *provenance);

/* The instance may be left without a job, and is not finished yet. */
Status build_jobs(const Sheet *sheet, Instance *instance, Reading *reading, Provenance *provenance,
                  Error *err);

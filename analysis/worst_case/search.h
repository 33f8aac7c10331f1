#pragma once

#include "analysis/worst_case/measure.h"
#include "base/progress.h"

typedef struct {
    const Policy *policy;
    const Assumption *assumption;
    size_t machines;
    size_t jobs;      /* of the climbs; 0 tries several numbers */
    bool constructed; /* also try the known bad families */
    uint64_t budget, seed;
    const Progress *progress;
} Hunt;

typedef struct {
    Instance instance;
    const char *origin;
    Measurement measurement; /* made after the search, with random numbers that it never saw */
} WorstCase;

Status worst_case_search(const Hunt *hunt, WorstCase *worst, Error *err);
void worst_case_free(WorstCase *worst);

/* --group-by: rows that agree in some columns are runs of the same kind of job. */
#pragma once

#include "files/jobs/row.h"
#include "files/name_index.h"
#include "model/groups.h"

/* Start from zero. */
typedef struct {
    Grouping grouping;
    NameIndex keys; /* a cell within a wider group; its number is one less than its own group's */
} GroupBy;

void group_by_free(GroupBy *group_by);

/* Puts the job that was added last into the group of this row. */
Status group_by_add(GroupBy *group_by, const Row *row);
/* Gives each job the run times of its group, and says so in a note. `groups` gets their number. */
Status group_by_finish(GroupBy *group_by, const Sheet *sheet, Instance *instance, size_t *groups,
                       Error *err);

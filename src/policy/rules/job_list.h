/* Jobs in the order in which they were added. Its memory follows the jobs that it holds. */
#pragma once

#include "policy/pending.h"

#include <string.h>

typedef struct {
    Pendings jobs; /* those before `head` have left */
    size_t head;
} JobList;

static inline Status job_list_add(JobList *list, const Pending *job, Error *err) {
    if (list->head > list->jobs.count / 2) {
        list->jobs.count -= list->head;
        memmove(list->jobs.at, list->jobs.at + list->head, list->jobs.count * sizeof *job);
        list->head = 0;
    }
    TRY_PUSH(list->jobs, *job, err);
    return ALP_OK;
}

/* NULL if the list is empty. */
static inline const Pending *job_list_first(const JobList *list) {
    return list->head < list->jobs.count ? &list->jobs.at[list->head] : NULL;
}

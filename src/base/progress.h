/* How long work tells its caller how far it is, and how the caller stops it. */
#pragma once

#include "base/error.h"

typedef struct {
    /* Returns whether the work should go on. It is called on the thread that began the work. */
    bool (*report)(void *context, const char *task, double fraction);
    void *context;
} Progress;

/* Fails with ALP_STOPPED if the caller wants to stop. `progress` may be NULL. A negative fraction
 * means that the end is not known. */
static inline Status progress_report(const Progress *progress, const char *task, double fraction,
                                     Error *err) {
    if (!progress || progress->report(progress->context, task, fraction))
        return ALP_OK;
    return FAIL(err, ALP_STOPPED, "stopped while %s", task);
}

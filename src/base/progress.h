/* How long work tells its caller how far it is. */
#pragma once

typedef struct {
    void (*report)(void *context, const char *task, double fraction);
    void *context;
} Progress;

/* `progress` may be NULL. A negative fraction means that the end is not known. */
static inline void progress_report(const Progress *progress, const char *task, double fraction) {
    if (progress)
        progress->report(progress->context, task, fraction);
}

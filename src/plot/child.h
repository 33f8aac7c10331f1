/* Another program, run to its end without a shell. */
#pragma once

#include "base/memory.h"

typedef struct {
    const char *const *arguments; /* the program's name first, and NULL last */
    const char *const *settings;  /* NAME=VALUE, in place of ours of that name; NULL last */
    const char *input;
} ChildTask;

typedef struct {
    bool found;              /* on the PATH; if not, the rest is empty */
    int signal;              /* that killed it, or 0 */
    int status;              /* of its exit */
    Bytes output, complaint; /* standard output and standard error */
} Child;

/* Fails only if the system does. Whatever became of the program is in `child`. */
Status child_run(const ChildTask *task, Child *child, Error *err);
void child_free(Child *child);

static inline bool child_succeeded(const Child *child) {
    return child->found && !child->signal && !child->status;
}

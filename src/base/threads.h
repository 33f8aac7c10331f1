#pragma once

#include "base/error.h"

enum { MAX_THREADS = 1024 };

/* The processors that the calling thread may run on, from 1 to MAX_THREADS. */
unsigned processor_count(void);

/* Calls work(context) on a new thread and waits for it. For libraries with state per thread. */
Status run_apart(void *(*work)(void *), void *context, Error *err);

/* Calls work on each of `count` contexts of `size` bytes, the first on the calling thread. The
 * workers must share out the work among themselves: one whose thread cannot start is left out. */
void run_together(void *(*work)(void *), void *contexts, size_t size, unsigned count);

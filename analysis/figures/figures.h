#pragma once

#include "base/memory.h"
#include "base/progress.h"

/* Writes the paper's five figures and ours to `folder`, and the paper's tables to `data_folder`.
 * The paths go to `written`, one a line. */
Status figures_make(const char *folder, const char *data_folder, const Progress *progress,
                    Bytes *written, Error *err);

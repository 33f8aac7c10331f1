#pragma once

#include "base/memory.h"
#include "base/progress.h"

/* Writes figures to `folder`, and the paper's tables behind them to `data_folder`. `only` has their
 * names, apart by commas, or is NULL for all. The paths go to `written`, one a line. */
Status figures_make(const char *only, const char *folder, const char *data_folder,
                    const Progress *progress, Bytes *written, Error *err);

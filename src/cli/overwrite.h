/* No command overwrites a file that it reads, under whatever name or link. */
#pragma once

#include "cli/options.h"

/* Checks every option that names an output. main calls it before any command runs. */
Status overwrite_check(const Args *args, Error *err);

/* For a command that reads a file and chooses the names of its outputs itself. */
Status overwrite_check_path(const Args *args, const char *path, Error *err);

/* A duration that is a row's end less its start. */
#pragma once

#include "files/jobs/row.h"

/* Gives the duration, or the reason why these two times are not those of a run. */
Status ends_read(const Row *row, double *length, Skip *reason);

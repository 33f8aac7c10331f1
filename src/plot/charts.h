/* The plots of single results. */
#pragma once

#include "simulate/study.h"

Status chart_density(const double *heights, size_t count, const char *title, const char *path,
                     Error *err);
/* Each policy's ratio and its interval, against the ratio that its verdict tests. */
Status chart_study(const Study *study, const char *path, Error *err);

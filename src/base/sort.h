#pragma once

#include "base/error.h"

typedef struct {
    double key;
    size_t index;
} Keyed;

/* By increasing key, and equal keys by increasing index. */
void sort_keyed(Keyed *items, size_t count);
void sort_doubles(double *values, size_t count);

/* A hash table from 64-bit keys to indices. */
#pragma once

#include "base/memory.h"

#define NO_INDEX SIZE_MAX

typedef struct {
    struct IndexSlot *slots;
    size_t count, capacity;
} IndexMap;

size_t index_map_get(const IndexMap *map, uint64_t key);
/* The key must be new. */
Status index_map_put(IndexMap *map, uint64_t key, size_t index, Error *err);
void index_map_free(IndexMap *map);

/* A set of small integers that finds its least member in a few word operations. Each bit of a
 * level says whether a word of the level below is in use. */
#pragma once

#include "base/memory.h"

typedef struct {
    uint64_t *level[6];
    int levels;
} RankSet;

/* An empty set for ranks below `size`. The caller checks the pool. */
static inline RankSet rank_set_new(Pool *pool, size_t size) {
    RankSet set = {0};
    do {
        size = (size + 63) / 64;
        set.level[set.levels++] = pool_alloc_aligned(pool, size + 1, sizeof(uint64_t));
    } while (size > 1);
    return set;
}

static inline bool rank_set_empty(const RankSet *set) {
    return !set->level[set->levels - 1][0];
}

static inline void rank_set_add(RankSet *set, size_t rank) {
    for (int l = 0; l < set->levels; l++, rank /= 64)
        set->level[l][rank / 64] |= UINT64_C(1) << rank % 64;
}

static inline size_t rank_set_least(const RankSet *set) {
    size_t rank = 0;
    for (int l = set->levels; l--;)
        rank = 64 * rank + (size_t)__builtin_ctzll(set->level[l][rank]);
    return rank;
}

static inline void rank_set_remove(RankSet *set, size_t rank) {
    uint64_t emptied = 1;
    for (int l = 0; l < set->levels; l++, rank /= 64) {
        uint64_t *word = &set->level[l][rank / 64];
        *word &= ~(emptied << rank % 64);
        emptied = *word == 0;
    }
}

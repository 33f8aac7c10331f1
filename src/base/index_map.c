#include "base/index_map.h"

typedef struct IndexSlot {
    uint64_t key;
    size_t entry; /* 1 + the index, or 0 if the slot is free */
} Slot;

static Slot *find(const IndexMap *map, uint64_t key) {
    uint64_t mixed = (key ^ key >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    size_t at = (size_t)(mixed >> 32) & (map->capacity - 1);
    while (map->slots[at].entry && map->slots[at].key != key)
        at = (at + 1) & (map->capacity - 1);
    return &map->slots[at];
}

size_t index_map_get(const IndexMap *map, uint64_t key) {
    return map->count ? find(map, key)->entry - 1 : NO_INDEX;
}

Status index_map_put(IndexMap *map, uint64_t key, size_t index, Error *err) {
    if (2 * map->count >= map->capacity) {
        IndexMap grown = {.count = map->count, .capacity = map->capacity ? 2 * map->capacity : 64};
        grown.slots = calloc(grown.capacity, sizeof(Slot));
        if (!grown.slots)
            return NO_MEMORY(err);
        for (size_t i = 0; i < map->capacity; i++)
            if (map->slots[i].entry)
                *find(&grown, map->slots[i].key) = map->slots[i];
        free(map->slots);
        *map = grown;
    }
    *find(map, key) = (Slot){key, index + 1};
    map->count++;
    return ALP_OK;
}

void index_map_free(IndexMap *map) {
    free(map->slots);
    *map = (IndexMap){0};
}

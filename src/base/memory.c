#define _DEFAULT_SOURCE /* for madvise */
#include "base/memory.h"

#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

struct PoolBlock {
    struct PoolBlock *previous;
    max_align_t data[];
};

/* Large arrays are read all over, and huge pages save most of their page faults and table walks. */
static void ask_for_huge_pages(char *data, size_t size) {
#ifdef MADV_HUGEPAGE
    size_t skipped = HUGE_PAGE - (uintptr_t)data % HUGE_PAGE;
    if (size >= skipped + HUGE_PAGE)
        (void)madvise(data + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)data;
    (void)size;
#endif
}

void *pool_alloc(Pool *pool, size_t count, size_t size) {
    struct PoolBlock *block = NULL;
    if (count < SIZE_MAX / 2 / size)
        block = calloc(1, sizeof *block + count * size);
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    ask_for_huge_pages((char *)block->data, count * size);
    block->previous = pool->last;
    pool->last = block;
    return block->data;
}

void *pool_alloc_aligned(Pool *pool, size_t count, size_t size) {
    char *data = pool_alloc(pool, count + 2 * (CACHE_LINE / size + 1), size);
    return data ? data + (CACHE_LINE - (uintptr_t)data % CACHE_LINE) : NULL;
}

void pool_free(Pool *pool) {
    while (pool->last) {
        struct PoolBlock *block = pool->last;
        pool->last = block->previous;
        free(block);
    }
    pool->failed = false;
}

Status vector_grow(void *items, size_t *capacity, size_t needed, size_t size, Error *err) {
    size_t grown = *capacity + *capacity / 2 + 8;
    if (grown < needed)
        grown = needed;
    void *data;
    memcpy(&data, items, sizeof data);
    data = grown < SIZE_MAX / 2 / size ? realloc(data, grown * size) : NULL;
    if (!data)
        return NO_MEMORY(err);
    /* Only at the first size, since the advice makes a later realloc copy. For larger arrays,
     * clearing so many huge pages took longer than the faults that they saved. */
    const size_t largest_advised = 64 << 20;
    if (!*capacity && grown * size <= largest_advised)
        ask_for_huge_pages(data, grown * size);
    memcpy(items, &data, sizeof data);
    *capacity = grown;
    return ALP_OK;
}

void doubles_free(Doubles *doubles) {
    free(doubles->at);
    *doubles = (Doubles){0};
}

Status bytes_append(Bytes *bytes, const void *data, size_t size, Error *err) {
    TRY(VECTOR_RESERVE(*bytes, bytes->count + size + 1, err));
    if (size)
        memcpy(bytes->at + bytes->count, data, size);
    bytes->count += size;
    bytes->at[bytes->count] = '\0';
    return ALP_OK;
}

void bytes_free(Bytes *bytes) {
    free(bytes->at);
    *bytes = (Bytes){0};
}

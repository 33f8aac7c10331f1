/* Memory that is released with its owner, so that an early return cannot leak. */
#pragma once

#include "base/error.h"

#include <stdlib.h>

/* Calls release(&variable) when the variable goes out of scope. */
#define AUTO(release) __attribute__((cleanup(release)))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Blocks that are freed together. Allocate several, then call pool_check once. */
typedef struct {
    struct PoolBlock *last;
    bool failed;
} Pool;

/* Zeroed memory, or NULL. */
void *pool_alloc(Pool *pool, size_t count, size_t size);
/* The same, on a cache line. */
void *pool_alloc_aligned(Pool *pool, size_t count, size_t size);
void pool_free(Pool *pool);

#define POOL_NEW(pool, type, count) ((type *)pool_alloc(pool, count, sizeof(type)))

static inline Status pool_check(const Pool *pool, Error *err) {
    return pool->failed ? NO_MEMORY(err) : ALP_OK;
}

/* A growing array. Zero is an empty one, and free(vector.at) releases it. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }

/* `items` is the address of the array's pointer. */
Status vector_grow(void *items, size_t *capacity, size_t needed, size_t size, Error *err);

#define VECTOR_RESERVE(vector, needed, err)                                                        \
    ((needed) <= (vector).capacity                                                                 \
         ? ALP_OK                                                                                  \
         : vector_grow(&(vector).at, &(vector).capacity, needed, sizeof *(vector).at, err))

/* Appends an item, or returns from the caller. */
#define TRY_PUSH(vector, item, err)                                                                \
    do {                                                                                           \
        TRY(VECTOR_RESERVE(vector, (vector).count + 1, err));                                      \
        (vector).at[(vector).count++] = (item);                                                    \
    } while (0)

typedef VECTOR(double) Doubles;
void doubles_free(Doubles *doubles);

/* Bytes with a NUL after them, once anything has been appended. */
typedef VECTOR(char) Bytes;
Status bytes_append(Bytes *bytes, const void *data, size_t size, Error *err);
void bytes_free(Bytes *bytes);

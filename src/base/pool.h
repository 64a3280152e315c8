/* Ownership by pool: whatever is allocated from a pool, or deferred to it, ends with it.
 * A pool starts as {0}, may be moved by assignment, and belongs to one thread. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include "base/status.h"

typedef struct {
    struct PoolBlock *newest;
} Pool;

/* Declares a pool that is freed when its scope ends: the function's one clean-up path. */
#define SCRATCH(name) Pool name __attribute__((cleanup(pool_free))) = {0}

/* Zeroed memory, or NULL. */
void *pool_alloc(Pool *pool, size_t count, size_t size);

/* Like realloc: `memory` may be NULL, stays valid on failure, and new bytes are not zeroed. */
void *pool_resize(Pool *pool, void *memory, size_t count, size_t size);

/* Frees one allocation early. Accepts NULL. */
void pool_release(Pool *pool, void *memory);

/* Runs close(object) when the pool is freed, or at once if that cannot be arranged. */
Status pool_defer(Pool *pool, void (*close)(void *), void *object);

/* Frees everything, newest first, and leaves an empty pool. */
void pool_free(Pool *pool);

/* Formats into new memory; NULL if there is none. */
char *pool_format(Pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);

/* These three return STATUS_MEMORY from the calling function when they fail. */
#define NEW(pool, pointer, count)                                                                  \
    do {                                                                                           \
        (pointer) = pool_alloc(pool, count, sizeof *(pointer));                                    \
        if (!(pointer))                                                                            \
            return STATUS_MEMORY;                                                                  \
    } while (0)

#define RESIZE(pool, pointer, count)                                                               \
    do {                                                                                           \
        void *resized_ = pool_resize(pool, pointer, count, sizeof *(pointer));                     \
        if (!resized_)                                                                             \
            return STATUS_MEMORY;                                                                  \
        (pointer) = resized_;                                                                      \
    } while (0)

#define FORMAT(pool, pointer, ...)                                                                 \
    do {                                                                                           \
        (pointer) = pool_format(pool, __VA_ARGS__);                                                \
        if (!(pointer))                                                                            \
            return STATUS_MEMORY;                                                                  \
    } while (0)

/* Grows an array geometrically until it holds `needed` elements. */
#define RESERVE(pool, pointer, capacity, needed)                                                   \
    do {                                                                                           \
        if ((needed) > (capacity)) {                                                               \
            size_t grown_ = (size_t)(needed) + (size_t)(needed) / 2 + 16;                          \
            RESIZE(pool, pointer, grown_);                                                         \
            (capacity) = grown_;                                                                   \
        }                                                                                          \
    } while (0)

#endif

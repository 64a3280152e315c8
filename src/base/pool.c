/* Allocating from a pool, and releasing all that it owns. */
#include "base/pool.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

typedef struct PoolBlock {
    alignas(max_align_t) struct PoolBlock *older;
    struct PoolBlock *newer;
    void (*close)(void *);
    void *object;
} PoolBlock;

enum { HUGE_THRESHOLD = 4 << 20, PAGE_BYTES = 4096 };

/* Page faults and TLB misses otherwise take a third of the time on a million LPs. */
static void prefer_huge_pages(PoolBlock *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    size_t lead = (uintptr_t)block % PAGE_BYTES;
    if (bytes >= HUGE_THRESHOLD)
        (void)madvise((char *)block - lead, bytes + lead, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

static bool block_bytes(size_t count, size_t size, size_t *bytes)
{
    if (size && count > (PTRDIFF_MAX - sizeof(PoolBlock)) / size)
        return false;
    *bytes = sizeof(PoolBlock) + count * size;
    return true;
}

/* Points the block's neighbours at it, and returns its payload. */
static void *link_block(Pool *pool, PoolBlock *block, size_t bytes)
{
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        pool->newest = block;
    prefer_huge_pages(block, bytes);
    return block + 1;
}

void *pool_alloc(Pool *pool, size_t count, size_t size)
{
    size_t bytes = 0;
    PoolBlock *block = block_bytes(count, size, &bytes) ? calloc(1, bytes) : NULL;
    if (!block)
        return NULL;
    block->older = pool->newest;
    return link_block(pool, block, bytes);
}

void *pool_resize(Pool *pool, void *memory, size_t count, size_t size)
{
    if (!memory)
        return pool_alloc(pool, count, size);
    size_t bytes = 0;
    if (!block_bytes(count, size, &bytes))
        return NULL;
    PoolBlock *block = realloc((PoolBlock *)memory - 1, bytes);
    return block ? link_block(pool, block, bytes) : NULL;
}

void pool_release(Pool *pool, void *memory)
{
    if (!memory)
        return;
    PoolBlock *block = (PoolBlock *)memory - 1;
    if (block->older)
        block->older->newer = block->newer;
    if (block->newer)
        block->newer->older = block->older;
    else
        pool->newest = block->older;
    free(block);
}

Status pool_defer(Pool *pool, void (*close)(void *), void *object)
{
    if (!pool_alloc(pool, 0, 0)) {
        close(object);
        return STATUS_MEMORY;
    }
    pool->newest->close = close;
    pool->newest->object = object;
    return STATUS_OK;
}

void pool_free(Pool *pool)
{
    PoolBlock *block = pool->newest;
    pool->newest = NULL;
    while (block) {
        PoolBlock *older = block->older;
        if (block->close)
            block->close(block->object);
        free(block);
        block = older;
    }
}

char *pool_format(Pool *pool, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    int length = vsnprintf(NULL, 0, format, args);
    va_end(args);
    char *text = length < 0 ? NULL : pool_alloc(pool, (size_t)length + 1, 1);
    if (!text)
        return NULL;
    va_start(args, format);
    vsnprintf(text, (size_t)length + 1, format, args);
    va_end(args);
    return text;
}

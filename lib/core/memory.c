#include "core/memory.h"

#include "core/error.h"
#include "os/memory.h"

#include <string.h>

/* Larger requests cannot be met, and refusing them here keeps later sums from overflowing. */
static const size_t LARGEST_REQUEST = (size_t)1 << (sizeof(size_t) > 4 ? 39 : 30);

struct fcp_arena_block {
    struct fcp_arena_block *previous;
};

static void *refuse(size_t bytes) {
    if (bytes == SIZE_MAX) {
        fcp_set_message("a size overflows");
    } else {
        fcp_set_message("out of memory: %zu bytes were needed", bytes);
    }
    return NULL;
}

void *fcp_calloc(size_t count, size_t size) {
    size_t bytes = fcp_times(count, size);
    void *block = bytes <= LARGEST_REQUEST ? calloc(fcp_max(bytes, 1), 1) : NULL;
    return block ? block : refuse(bytes);
}

void *fcp_malloc(size_t count, size_t size) {
    size_t bytes = fcp_times(count, size);
    void *block = bytes <= LARGEST_REQUEST ? malloc(fcp_max(bytes, 1)) : NULL;
    return block ? block : refuse(bytes);
}

void *fcp_duplicate(const void *items, size_t count, size_t size) {
    void *copy = fcp_malloc(count, size);
    if (copy && count > 0) {
        memcpy(copy, items, count * size);
    }
    return copy;
}

char *fcp_duplicate_text(const char *text) {
    return fcp_duplicate(text, strlen(text) + 1, 1);
}

void *fcp_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity) {
        return items;
    }
    size_t count = fcp_max(fcp_max(needed, 1), fcp_times(*capacity, 2));
    size_t bytes = fcp_times(count, size);
    void *grown = bytes <= LARGEST_REQUEST ? realloc(items, fcp_max(bytes, 1)) : NULL;
    if (!grown) {
        return refuse(bytes);
    }
    *capacity = count;
    return grown;
}

void *fcp_arena_take(fcp_arena *arena, size_t count, size_t size) {
    if (arena->failed) {
        return NULL;
    }
    size_t bytes = fcp_times(count, size);
    struct fcp_arena_block *block =
        bytes <= LARGEST_REQUEST ? fcp_aligned_alloc(bytes + FCP_CACHE_LINE) : NULL;
    if (!block) {
        arena->failed = 1;
        return refuse(bytes);
    }
    block->previous = arena->last;
    arena->last = block;
    return (char *)block + FCP_CACHE_LINE;
}

void *fcp_arena_take_zeros(fcp_arena *arena, size_t count, size_t size) {
    void *items = fcp_arena_take(arena, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

double *fcp_arena_doubles(fcp_arena *arena, size_t rows, size_t columns) {
    return fcp_arena_take(arena, fcp_times(rows, columns), sizeof(double));
}

double *fcp_arena_zeros(fcp_arena *arena, size_t rows, size_t columns) {
    return fcp_arena_take_zeros(arena, fcp_times(rows, columns), sizeof(double));
}

void *fcp_arena_copy(fcp_arena *arena, const void *items, size_t count, size_t size) {
    void *copy = fcp_arena_take(arena, count, size);
    if (copy && count > 0) {
        memcpy(copy, items, count * size);
    }
    return copy;
}

char *fcp_arena_text(fcp_arena *arena, const char *text) {
    return fcp_arena_copy(arena, text, strlen(text) + 1, 1);
}

void fcp_arena_release(fcp_arena *arena) {
    while (arena->last) {
        struct fcp_arena_block *previous = arena->last->previous;
        fcp_aligned_free(arena->last);
        arena->last = previous;
    }
    arena->failed = 0;
}

/* Checked allocation. All of the library's memory comes from here and goes back through free()
 * or with its arena. A function that returns NULL has set the message, so its caller returns
 * FCOVCP_ERROR_MEMORY. */
#ifndef FCP_CORE_MEMORY_H
#define FCP_CORE_MEMORY_H

#include <fcovcp/common.h>
#include <stdlib.h>

/* a * b, or SIZE_MAX if that overflows, which no allocation accepts. */
static inline size_t fcp_times(size_t a, size_t b) {
    size_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

static inline size_t fcp_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t fcp_max(size_t a, size_t b) {
    return a > b ? a : b;
}

/* How a public getter hands out an array: a NULL one has no items, and `count` may be NULL. */
static inline const void *fcp_give_array(const void *items, size_t length, size_t *count) {
    if (count) {
        *count = items ? length : 0;
    }
    return items;
}

/* Zeroed room for `count` items. A count of 0 is fine. */
void *fcp_calloc(size_t count, size_t size);

/* Room that is not cleared. Vectors need the alignment of an arena, which this lacks. */
void *fcp_malloc(size_t count, size_t size);

void *fcp_duplicate(const void *items, size_t count, size_t size);
char *fcp_duplicate_text(const char *text);

/* Returns `items` with room for `needed` of them, at least doubled when it has to grow. On failure
 * `items` and `capacity` are as they were. */
void *fcp_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Blocks that are freed together, so that a function can return early at any point. It starts as
 * {0}. After a failed request the later ones fail too, so one check of the last block serves. */
typedef struct {
    struct fcp_arena_block *last;
    int failed;
} fcp_arena;

/* Not cleared, aligned to a cache line. */
void *fcp_arena_take(fcp_arena *arena, size_t count, size_t size);
void *fcp_arena_take_zeros(fcp_arena *arena, size_t count, size_t size);
double *fcp_arena_doubles(fcp_arena *arena, size_t rows, size_t columns);
double *fcp_arena_zeros(fcp_arena *arena, size_t rows, size_t columns);
void *fcp_arena_copy(fcp_arena *arena, const void *items, size_t count, size_t size);
char *fcp_arena_text(fcp_arena *arena, const char *text);
void fcp_arena_release(fcp_arena *arena);

/* Declares an arena that is released when its scope ends. */
#define FCP_SCRATCH(name) __attribute__((cleanup(fcp_arena_release))) fcp_arena name = {0}

#endif

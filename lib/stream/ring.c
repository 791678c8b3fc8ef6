#include "stream/ring.h"

_Static_assert(ATOMIC_LLONG_LOCK_FREE == 2, "a push needs 64-bit atomics that take no lock");

static _Atomic double *slot(const fcp_ring *ring, size_t index) {
    return ring->words + index % (ring->capacity + 1) * ring->length;
}

fcovcp_status fcp_ring_init(fcp_ring *ring, size_t capacity, size_t length, fcp_arena *arena) {
    const size_t count = fcp_times(fcp_max(capacity, capacity + 1), length);
    ring->words = fcp_arena_take(arena, count, sizeof *ring->words);
    if (!ring->words) {
        return FCOVCP_ERROR_MEMORY;
    }
    /* This also makes the system map each page now, and not during a push. */
    for (size_t i = 0; i < count; i++) {
        atomic_init(&ring->words[i], 0);
    }
    ring->capacity = capacity;
    ring->length = length;
    atomic_init(&ring->begun, 0);
    atomic_init(&ring->finished, 0);
    return FCOVCP_OK;
}

/* Each word is released after `begun` is raised, so a reader that acquires any new word then sees
 * the new `begun`. Fences would do as well, but ThreadSanitizer cannot follow them. */
void fcp_ring_write(fcp_ring *ring, const double *row) {
    const size_t index = atomic_load_explicit(&ring->finished, memory_order_relaxed);
    const size_t length = ring->length;
    _Atomic double *words = slot(ring, index);
    atomic_store_explicit(&ring->begun, index + 1, memory_order_relaxed);
    for (size_t i = 0; i < length; i++) {
        atomic_store_explicit(&words[i], row[i], memory_order_release);
    }
    atomic_store_explicit(&ring->finished, index + 1, memory_order_release);
}

fcp_row_range fcp_ring_held(const fcp_ring *ring) {
    const size_t end = atomic_load_explicit(&ring->finished, memory_order_acquire);
    return (fcp_row_range){end - fcp_min(end, ring->capacity), end};
}

int fcp_ring_read(const fcp_ring *ring, size_t index, double *row) {
    const size_t length = ring->length;
    const _Atomic double *words = slot(ring, index);
    for (size_t i = 0; i < length; i++) {
        row[i] = atomic_load_explicit(&words[i], memory_order_acquire);
    }
    return atomic_load_explicit(&ring->begun, memory_order_relaxed) - index <= ring->capacity + 1;
}

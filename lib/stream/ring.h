/* The last rows that one thread wrote, for any number of others to read. Nobody waits: a reader
 * copies a row and then learns whether the writer had come round to it. Every shared word is
 * atomic, so a copy that loses that race is discarded but is no data race. */
#ifndef FCP_STREAM_RING_H
#define FCP_STREAM_RING_H

#include "core/memory.h"

#include <stdatomic.h>

typedef struct {
    size_t capacity;
    size_t length;
    /* One row more than the capacity, for the one that is being written. */
    _Atomic double *words;
    atomic_size_t begun;
    atomic_size_t finished;
} fcp_ring;

/* The rows from `first` up to, but not including, `end`. */
typedef struct {
    size_t first;
    size_t end;
} fcp_row_range;

/* Room for `capacity` rows of `length` numbers. */
fcovcp_status fcp_ring_init(fcp_ring *ring, size_t capacity, size_t length, fcp_arena *arena);

void fcp_ring_write(fcp_ring *ring, const double *row);

fcp_row_range fcp_ring_held(const fcp_ring *ring);

/* Copies the finished row `index`. Returns 0, with `row` spoilt, if it has been overwritten. */
int fcp_ring_read(const fcp_ring *ring, size_t index, double *row);

#endif

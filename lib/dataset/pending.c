#include "dataset/pending.h"

#include "core/memory.h"

#include <string.h>

fcovcp_status fcp_pending_reserve(fcp_pending *pending, fcovcp_sample_type type, size_t points) {
    if (pending->buffer && (pending->type == type || pending->type == FCOVCP_SAMPLE_DOUBLE)) {
        return FCOVCP_OK;
    }
    /* Doubles hold a mixture of types. */
    const fcovcp_sample_type kept = pending->count > 0 ? FCOVCP_SAMPLE_DOUBLE : type;
    void *buffer = fcp_malloc(points, fcp_sample_size(kept));
    if (!buffer) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_pending_read(pending, buffer);
    free(pending->buffer);
    pending->buffer = buffer;
    pending->type = kept;
    return FCOVCP_OK;
}

static inline void gather(const fcp_samples *samples, size_t count, size_t size, char *to) {
    for (size_t j = 0; j < count; j++) {
        memcpy(to + j * size, (const char *)samples->start + j * samples->point_stride * size,
               size);
    }
}

void fcp_pending_add(fcp_pending *pending, const fcp_samples *samples, size_t count) {
    void *end = (char *)pending->buffer + pending->count * fcp_sample_size(pending->type);
    if (pending->type == FCOVCP_SAMPLE_DOUBLE) {
        fcp_basis_kernels_best()->load(samples, 1, count, count, end);
    } else if (pending->type == FCOVCP_SAMPLE_INT16) {
        gather(samples, count, sizeof(int16_t), end);
    } else {
        gather(samples, count, sizeof(int32_t), end);
    }
    pending->count += count;
}

void fcp_pending_read(const fcp_pending *pending, double *row) {
    const fcp_samples held = {pending->buffer, pending->type, 0, 1};
    fcp_basis_kernels_best()->load(&held, 1, pending->count, pending->count, row);
}

void fcp_pending_release(fcp_pending *pending) {
    free(pending->buffer);
    *pending = (fcp_pending){0};
}

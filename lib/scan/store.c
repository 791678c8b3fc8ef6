#include "scan/store.h"

#include <string.h>

fcp_store fcp_store_empty(const fcp_scan_layout *layout) {
    const size_t channels = layout->channel_count;
    return (fcp_store){.layout = layout, .pitch = channels + (channels > 1)};
}

void fcp_store_release(fcp_store *store) {
    for (size_t i = 0; i < store->chunk_count; i++) {
        free(store->chunks[i].scales);
    }
    free(store->chunks);
    *store = (fcp_store){0};
}

fcovcp_status fcp_store_reserve(fcp_store *store, size_t epochs) {
    const size_t needed = epochs / FCP_CHUNK + (epochs % FCP_CHUNK > 0);
    if (needed <= store->chunk_count) {
        return FCOVCP_OK;
    }
    fcp_chunk *chunks = fcp_grow(store->chunks, &store->chunk_capacity, needed, sizeof *chunks);
    if (!chunks) {
        return FCOVCP_ERROR_MEMORY;
    }
    store->chunks = chunks;
    /* A vector that begins at the last channel reads past it, so each part ends in a spare team. */
    const fcp_scan_layout *layout = store->layout;
    const size_t scales = layout->band_count * fcp_store_plane_size(store) + FCP_TEAM;
    const size_t planes = 1 + layout->band_count + 2 * layout->bin_count;
    const size_t pairs = fcp_times(planes, fcp_store_plane_size(store)) / 2 + FCP_TEAM;
    while (store->chunk_count < needed) {
        float *block = fcp_calloc(scales + pairs, sizeof *block);
        if (!block) {
            return FCOVCP_ERROR_MEMORY;
        }
        chunks[store->chunk_count++] = (fcp_chunk){block, (int16_t *)(block + scales), 0};
    }
    return FCOVCP_OK;
}

void fcp_store_slide(fcp_store *store) {
    const fcp_chunk oldest = store->chunks[0];
    memmove(store->chunks, store->chunks + 1, (store->chunk_count - 1) * sizeof oldest);
    store->chunks[store->chunk_count - 1] = oldest;
    store->epochs -= FCP_CHUNK;
}

size_t fcp_store_count(const fcp_store *store, size_t channel, fcp_state state, size_t first,
                       size_t end) {
    size_t count = 0;
    for (size_t epoch = first; epoch < end; epoch++) {
        count += fcp_store_states(store, epoch)[channel] == (int16_t)state;
    }
    return count;
}

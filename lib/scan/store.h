/* The epochs of a scan, in 16 bits a number. The paper's feature xi xi^T is split here as
 * |xi|^2 u u^T: a band keeps the direction u in its bins, and the logarithm of its scale.
 *
 * Epochs lie in chunks, and a chunk in planes of epochs x channels, so that a vector holds the same
 * number of neighbouring channels. With several channels, one more holds their mean level. */
#ifndef FCP_SCAN_STORE_H
#define FCP_SCAN_STORE_H

#include "scan/layout.h"

enum {
    FCP_CHUNK = 32,
    /* The channels that are worked on together. */
    FCP_TEAM = 16,
    /* The length of a direction. */
    FCP_UNIT = 32000,
    /* A level of this much is a factor of e. */
    FCP_LEVEL_UNIT = 512
};

/* What a channel is in one epoch. */
typedef enum {
    FCP_STATE_MISSING,
    FCP_STATE_USABLE,
    FCP_STATE_FLAT,
    FCP_STATE_BURST
} fcp_state;

typedef struct {
    float *scales;
    int16_t *planes;
    int is_equalised;
} fcp_chunk;

typedef struct {
    const fcp_scan_layout *layout;
    /* From one epoch to the next within a plane. */
    size_t pitch;
    size_t epochs;
    fcp_chunk *chunks;
    size_t chunk_count;
    size_t chunk_capacity;
} fcp_store;

fcp_store fcp_store_empty(const fcp_scan_layout *layout);
void fcp_store_release(fcp_store *store);

/* Makes room for `epochs`, which start as missing. It does not change store->epochs. */
fcovcp_status fcp_store_reserve(fcp_store *store, size_t epochs);

/* Drops the first chunk, so that every epoch is numbered FCP_CHUNK lower, and uses it again as the
 * last, whose states the caller sets. */
void fcp_store_slide(fcp_store *store);

static inline size_t fcp_store_plane_size(const fcp_store *store) {
    return FCP_CHUNK * store->pitch;
}

/* Each of these gives channel 0 of `epoch`. The later epochs of its chunk follow. */
static inline int16_t *fcp_store_plane(const fcp_store *store, size_t plane, size_t epoch) {
    return store->chunks[epoch / FCP_CHUNK].planes +
           (plane * FCP_CHUNK + epoch % FCP_CHUNK) * store->pitch;
}

/* An fcp_state. */
static inline int16_t *fcp_store_states(const fcp_store *store, size_t epoch) {
    return fcp_store_plane(store, 0, epoch);
}

/* The log power of `band`, clipped about its running median. */
static inline int16_t *fcp_store_levels(const fcp_store *store, size_t band, size_t epoch) {
    return fcp_store_plane(store, 1 + band, epoch);
}

/* The cosine's coefficient. The sine's is in the next plane, and the next bin's in those after. */
static inline int16_t *fcp_store_bin(const fcp_store *store, size_t bin, size_t epoch) {
    return fcp_store_plane(store, 1 + store->layout->band_count + 2 * bin, epoch);
}

/* The power in a bin is (cosine^2 + sine^2) exp(scale). */
static inline float *fcp_store_scales(const fcp_store *store, size_t band, size_t epoch) {
    return store->chunks[epoch / FCP_CHUNK].scales +
           (band * FCP_CHUNK + epoch % FCP_CHUNK) * store->pitch;
}

/* How many of the epochs from `first` to before `end` find `channel` in `state`. */
size_t fcp_store_count(const fcp_store *store, size_t channel, fcp_state state, size_t first,
                       size_t end);

#endif

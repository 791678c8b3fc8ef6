#include "scan/equalise.h"

#include <math.h>

/* A bin this far below the band's strongest, in log power (40 dB), has been filtered out. Raising
 * it any further would only raise leakage and rounding errors. */
static const float DEEPEST = 9.2F;

fcovcp_status fcp_equaliser_make(const fcp_store *store, fcp_arena *arena,
                                 fcp_equaliser *equaliser) {
    const size_t bins = store->layout->bin_count * store->pitch;
    const size_t count = 2 * bins + store->layout->band_count * store->pitch + FCP_TEAM;
    float *block = fcp_arena_take_zeros(arena, count, sizeof *block);
    if (!block) {
        return FCOVCP_ERROR_MEMORY;
    }
    *equaliser = (fcp_equaliser){block, block + bins, block + 2 * bins};
    return FCOVCP_OK;
}

static void set_gains(const fcp_equaliser *equaliser, const fcp_store *store, size_t channel,
                      size_t band) {
    const fcp_scan_band *bins = &store->layout->bands[band];
    const unsigned char *has_bin = store->layout->channels[channel].has_bin + bins->first_bin;
    float *usual = equaliser->usual + bins->first_bin * store->pitch + channel;
    float *gains = equaliser->gains + bins->first_bin * store->pitch + channel;
    float strongest = -INFINITY;
    for (size_t j = 0; j < bins->bins; j++) {
        strongest = has_bin[j] ? fmaxf(strongest, usual[j * store->pitch]) : strongest;
    }
    if (!isfinite(strongest)) {
        return;
    }
    for (size_t j = 0; j < bins->bins; j++) {
        const float depth = has_bin[j] ? fminf(strongest - usual[j * store->pitch], DEEPEST) : 0;
        usual[j * store->pitch] = strongest - depth;
        gains[j * store->pitch] = expf(depth / 2);
    }
    equaliser->offsets[band * store->pitch + channel] = strongest;
}

void fcp_equaliser_settle(const fcp_equaliser *equaliser, const fcp_store *store, size_t channel) {
    for (size_t band = 0; band < store->layout->band_count; band++) {
        set_gains(equaliser, store, channel, band);
    }
}

void fcp_equaliser_learn(const fcp_equaliser *equaliser, const fcp_store *store,
                         const fcp_feature_set *spectra, size_t first, size_t end) {
    _Alignas(64) float sums[2 * FCP_TEAM];
    _Alignas(64) float counts[2 * FCP_TEAM];
    _Alignas(64) float squares[FCP_TEAM];
    const fcp_sums out = {(const size_t[]){first, end}, 1, sums, counts, squares};
    const fcp_scan_kernels *kernels = fcp_scan_kernels_best();
    const fcp_scan_layout *layout = store->layout;
    for (size_t r = 0; r < spectra->row_count; r++) {
        const fcp_row *row = &spectra->rows[r];
        kernels->sum(store, row, 1, &out);
        const size_t bin = layout->bands[row->band].first_bin + row->index;
        for (size_t lane = 0; lane < FCP_TEAM; lane++) {
            if (fcp_row_has(row, lane) && counts[lane] > 0) {
                equaliser->usual[bin * store->pitch + row->first_channel + lane] =
                    sums[lane] / counts[lane];
            }
        }
    }
    for (size_t c = 0; c < layout->channel_count; c++) {
        fcp_equaliser_settle(equaliser, store, c);
    }
}

void fcp_equalise(const fcp_equaliser *equaliser, const fcp_store *store, size_t first,
                  size_t count) {
    const fcp_scan_kernels *kernels = fcp_scan_kernels_best();
    for (size_t band = 0; band < store->layout->band_count; band++) {
        kernels->equalise(store, band, first, count,
                          equaliser->gains + store->layout->bands[band].first_bin * store->pitch,
                          equaliser->offsets + band * store->pitch);
    }
}

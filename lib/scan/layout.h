/* The channels, bands and frequencies of a scan. All channels share one list of bins, whatever
 * their rates: a bin is one harmonic of the epoch in one band. */
#ifndef FCP_SCAN_LAYOUT_H
#define FCP_SCAN_LAYOUT_H

#include "core/memory.h"
#include "dataset/series.h"

typedef struct {
    const char *name;
    /* Its edges in Hz, hum included. */
    double low;
    double high;
    size_t first_bin;
    size_t bins;
} fcp_scan_band;

/* The harmonics that one basis gives with both a cosine and a sine. */
typedef struct {
    const fcovcp_basis *basis;
    size_t band;
    /* The cosine of harmonic `first` is this spectral column. */
    size_t column;
    size_t first;
    size_t count;
    /* Hum is left out of the band, unless the band is mostly hum: then it is what was asked for. */
    int keeps_hum;
} fcp_scan_source;

typedef struct {
    const char *label;
    double rate;
    size_t first_series;
    /* One for each of its series; the `count` of an impossible one is 0. */
    const fcp_scan_source *sources;
    size_t source_count;
    /* For each bin, whether this channel has it. Channels that are alike share the array. */
    const unsigned char *has_bin;
} fcp_scan_channel;

typedef struct {
    double epoch_length;
    fcp_scan_channel *channels;
    size_t channel_count;
    fcp_scan_band *bands;
    size_t band_count;
    size_t *harmonics;
    size_t bin_count;
} fcp_scan_layout;

/* Lays out `count` `series`, which come channel by channel. The texts are copied to `arena`. Fails
 * with FCOVCP_ERROR_BAND if no channel has a bin. */
fcovcp_status fcp_layout_make(const fcp_series *series, size_t count, fcp_arena *arena,
                              fcp_scan_layout *layout);

/* How many of the bins of `band` the `channel` has. */
size_t fcp_layout_bins_of(const fcp_scan_layout *layout, size_t channel, size_t band);

#endif

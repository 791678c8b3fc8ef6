/* The numbers whose means a scan watches. Each is scaled so that a change of log 2 in it is about
 * as large as a doubling of power. With u the unit vector of a band of n bins, u_j complex:
 *
 *   power     the level: the log of the band's power
 *   tilt      that, less the mean level of the channel's other bands; a gain cannot move it
 *   share     2 |u_j| sqrt(n) / 0.886, whose mean is 2 when all bins are alike
 *   phase     3 sqrt(n) u_j^2 / |u_j|, which has mean 0 unless the phase is locked to the epoch
 *   pair      the product of a cosine or sine of u_j with one of u_k, times 2 n
 *   envelope  3 sum_j u_j conj(u_{j + lag}): where in the epoch the power lies
 *   coupling  2 <u, v> with the unit vector v of another channel
 *
 * In share and phase n counts as at most 4, since one bin of a wide band matters less.
 * Share, phase, pair and envelope stand for u u^T: all of it in a narrow band, and its diagonal and
 * the sums beside it in a wide one. */
#ifndef FCP_SCAN_FEATURES_H
#define FCP_SCAN_FEATURES_H

#include "scan/store.h"

#include <fcovcp/event.h>

typedef enum {
    FCP_FEATURE_POWER,
    FCP_FEATURE_TILT,
    /* The same two, of the mean level of the channels. */
    FCP_FEATURE_MEAN_POWER,
    FCP_FEATURE_MEAN_TILT,
    FCP_FEATURE_SHARE,
    FCP_FEATURE_PHASE,
    FCP_FEATURE_PAIR,
    FCP_FEATURE_ENVELOPE,
    FCP_FEATURE_COUPLING,
    FCP_FEATURE_KINDS,
    /* Not watched: the log power of one bin. */
    FCP_FEATURE_SPECTRUM = FCP_FEATURE_KINDS
} fcp_feature_kind;

enum {
    FCP_PANEL_ROWS = 16
};

/* One feature of a team of channels, a lane for each. Feature f is lane f % FCP_TEAM of row
 * f / FCP_TEAM. The rows of power and tilt come first. */
typedef struct {
    fcp_feature_kind kind;
    size_t band;
    size_t first_channel;
    /* A bin j within the band; a lag; the other channel; or for a pair, 2 j + part. */
    size_t index;
    /* 0 for the real part and 1 for the imaginary; for a pair, its second 2 k + part. */
    size_t part;
    /* A bit for each lane that exists. */
    unsigned lanes;
} fcp_row;

/* Rows of one team that are computed together. Either all are coupling in one band, each real part
 * followed by its imaginary part, or none is coupling. */
typedef struct {
    size_t first;
    size_t count;
} fcp_panel;

typedef struct {
    fcp_row *rows;
    size_t row_count;
    fcp_panel *panels;
    size_t panel_count;
} fcp_feature_set;

/* All the features that a scan watches. */
fcovcp_status fcp_features_watched(const fcp_scan_layout *layout, fcp_arena *arena,
                                   fcp_feature_set *set);

/* The first rows of those, which are of power and tilt. */
fcp_feature_set fcp_features_of_power(const fcp_feature_set *watched);

/* The spectrum of every channel, team by team and then bin by bin. */
fcovcp_status fcp_features_spectra(const fcp_scan_layout *layout, fcp_arena *arena,
                                   fcp_feature_set *set);

/* How large a change `feature` tells of, given the means of all features `before` and `after`. A
 * tilt shows that the channel's spectrum changed, and its bands' powers by how much; but it does
 * not vouch for more than twice its own step. */
float fcp_feature_size(const fcp_feature_set *set, const float *before, const float *after,
                       size_t feature);

static inline int fcp_row_has(const fcp_row *row, size_t lane) {
    return (int)(row->lanes >> lane & 1);
}

static inline size_t fcp_channel_of(const fcp_row *rows, size_t feature) {
    return rows[feature / FCP_TEAM].first_channel + feature % FCP_TEAM;
}

static inline int fcp_is_tilt(fcp_feature_kind kind) {
    return kind == FCP_FEATURE_TILT || kind == FCP_FEATURE_MEAN_TILT;
}

static inline fcovcp_what fcp_what_of(fcp_feature_kind kind) {
    if (kind == FCP_FEATURE_COUPLING) {
        return FCOVCP_WHAT_COUPLING;
    }
    return kind < FCP_FEATURE_SHARE ? FCOVCP_WHAT_POWER : FCOVCP_WHAT_SHAPE;
}

/* The features of one kind in one band are a family, and pool what they show of the noise. */
static inline size_t fcp_family_of(const fcp_row *row) {
    return row->band * FCP_FEATURE_KINDS + row->kind;
}

#endif

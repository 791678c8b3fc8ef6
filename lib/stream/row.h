/* One finished epoch of a stream, as a row of numbers: some fields of its own, and then for each
 * channel some fields and its coefficients in each band. */
#ifndef FCP_STREAM_ROW_H
#define FCP_STREAM_ROW_H

#include "stream/stream.h"

/* A run is a stretch without a gap. */
enum {
    FCP_ROW_EPOCH,
    FCP_ROW_RUN_EPOCH,
    FCP_ROW_RUN_TIME,
    FCP_ROW_FIELDS
};

enum {
    FCP_CHANNEL_STATE,
    FCP_CHANNEL_MAGNITUDE,
    FCP_CHANNEL_FIELDS
};

/* Where a channel begins in a row. */
static inline size_t fcp_row_channel(const fcovcp_stream *stream, size_t channel) {
    return FCP_ROW_FIELDS + channel * (FCP_CHANNEL_FIELDS + stream->columns);
}

static inline size_t fcp_row_length(const fcovcp_stream *stream) {
    return fcp_row_channel(stream, stream->channels);
}

static inline size_t fcp_row_epoch(const double *row) {
    return (size_t)row[FCP_ROW_EPOCH];
}

/* Whether the epoch is the first of all, or the first after a gap. */
static inline int fcp_row_begins_run(const double *row) {
    return row[FCP_ROW_RUN_EPOCH] == row[FCP_ROW_EPOCH];
}

/* When the epoch begins and ends, in seconds. */
static inline double fcp_row_time(const fcovcp_stream *stream, const double *row) {
    return row[FCP_ROW_RUN_TIME] +
           (row[FCP_ROW_EPOCH] - row[FCP_ROW_RUN_EPOCH]) * stream->recipe->epoching.seconds;
}

static inline double fcp_row_end_time(const fcovcp_stream *stream, const double *row) {
    return fcp_row_time(stream, row) + stream->recipe->epoching.seconds;
}

static inline fcp_epoch_state fcp_row_state(const fcovcp_stream *stream, const double *row,
                                            size_t channel) {
    return (fcp_epoch_state)(int)row[fcp_row_channel(stream, channel) + FCP_CHANNEL_STATE];
}

/* A bound on the size of the channel's samples: rounding errors are relative to it. */
static inline double fcp_row_magnitude(const fcovcp_stream *stream, const double *row,
                                       size_t channel) {
    return row[fcp_row_channel(stream, channel) + FCP_CHANNEL_MAGNITUDE];
}

/* The band's `size` coefficients. */
static inline const double *fcp_row_coefficients(const fcovcp_stream *stream, const double *row,
                                                 size_t channel, const fcp_stream_band *band) {
    return row + fcp_row_channel(stream, channel) + FCP_CHANNEL_FIELDS + band->offset;
}

#endif

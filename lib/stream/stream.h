/* A stream as its pusher, its snapshots and its monitors see it. */
#ifndef FCP_STREAM_STREAM_H
#define FCP_STREAM_STREAM_H

#include "dataset/bands.h"
#include "dataset/epoching.h"
#include "stream/accumulator.h"
#include "stream/ring.h"

#include <fcovcp/stream.h>

typedef struct {
    const char *name;
    const fcovcp_basis *basis;
    /* Its place among a channel's coefficients. */
    size_t offset;
    size_t size;
} fcp_stream_band;

/* An epoch is one row: these fields, then for each channel a bound on its samples (0 if it was
 * skipped) and its coefficients in each band. A run is a stretch without a gap. */
enum {
    FCP_ROW_EPOCH,
    FCP_ROW_RUN_EPOCH,
    FCP_ROW_RUN_TIME,
    FCP_ROW_FIELDS
};

struct fcovcp_stream {
    /* Fixed at creation. */
    fcp_arena arena;
    double rate;
    fcp_epoching epoching;
    double start;
    double end;
    fcovcp_retention retention;
    size_t channels;
    const char **labels;
    fcp_band_set band_set;
    fcp_stream_band *bands;
    size_t band_count;
    size_t columns;

    /* Written by the pusher and read by anyone. Row i of the ring is epoch `left_out` + i, and
     * `left_out` no longer changes once there is a row. */
    fcp_ring ring;
    atomic_size_t epochs;
    atomic_size_t left_out;
    atomic_size_t *skipped;

    /* The pusher's alone. */
    fcp_accumulator accumulator;
    double *row;
    size_t run_epoch;
    double run_time;
    /* Frames to pass over before the next epoch begins. */
    size_t idle_frames;
    /* When the last finished epoch began. */
    double last_time;
};

/* The epochs that the stream holds. */
fcp_row_range fcp_stream_held(const fcovcp_stream *stream);

/* Copies the row of an `epoch` that was held. Returns 0 if it no longer is. */
int fcp_stream_read(const fcovcp_stream *stream, size_t epoch, double *row);

/* Where a channel begins in a row. */
static inline size_t fcp_row_channel(const fcovcp_stream *stream, size_t channel) {
    return FCP_ROW_FIELDS + channel * (1 + stream->columns);
}

static inline double fcp_row_magnitude(const fcovcp_stream *stream, const double *row,
                                       size_t channel) {
    return row[fcp_row_channel(stream, channel)];
}

static inline const double *fcp_row_coefficients(const fcovcp_stream *stream, const double *row,
                                                 size_t channel, const fcp_stream_band *band) {
    return row + fcp_row_channel(stream, channel) + 1 + band->offset;
}

/* When the row's epoch begins. */
static inline double fcp_row_time(const fcovcp_stream *stream, const double *row) {
    return row[FCP_ROW_RUN_TIME] +
           (row[FCP_ROW_EPOCH] - row[FCP_ROW_RUN_EPOCH]) * stream->epoching.seconds;
}

#endif

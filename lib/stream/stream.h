/* A stream as its pusher, its snapshots and its monitors see it. */
#ifndef FCP_STREAM_STREAM_H
#define FCP_STREAM_STREAM_H

#include "dataset/recipe.h"
#include "dataset/stretch.h"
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

struct fcovcp_stream {
    /* Fixed at creation. */
    fcp_arena arena;
    fcp_recipe *recipe;
    double start;
    double end;
    fcovcp_retention retention;
    size_t channels;
    const char **labels;
    fcp_stream_band *bands;
    size_t band_count;
    size_t columns;
    fcp_weights weights;

    /* Written by the pusher and read by anyone. Row i of the ring is epoch `left_out` + i, and
     * `left_out` no longer changes once there is a row. */
    fcp_ring ring;
    atomic_size_t epochs;
    atomic_size_t left_out;
    atomic_size_t *skipped;

    /* The pusher's alone. */
    fcp_accumulator accumulator;
    double *row;
    fcp_stretch stretch;
    /* When the last finished epoch began. */
    double last_time;
};

/* The epochs that the stream holds. */
fcp_row_range fcp_stream_held(const fcovcp_stream *stream);

/* Copies the row of an `epoch` that was held. Returns 0 if it no longer is. */
int fcp_stream_read(const fcovcp_stream *stream, size_t epoch, double *row);

#endif

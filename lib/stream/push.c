/* The pusher's side of a stream. Nothing here may lock, allocate, call the system or set a message.
 */
#include "stream/stream.h"

#include <math.h>

/* The pusher alone writes the counters, so it needs no read-modify-write. */
static void count_one(atomic_size_t *counter) {
    atomic_store_explicit(counter, atomic_load_explicit(counter, memory_order_relaxed) + 1,
                          memory_order_release);
}

static void keep_row(fcovcp_stream *stream) {
    for (size_t c = 0; c < stream->channels; c++) {
        double *part = stream->row + fcp_row_channel(stream, c);
        part[0] = fcp_accumulator_result(&stream->accumulator, c, part + 1);
        if (part[0] == 0) {
            count_one(&stream->skipped[c]);
        }
    }
    fcp_ring_write(&stream->ring, stream->row);
}

static void finish_epoch(fcovcp_stream *stream) {
    const size_t epoch = atomic_load(&stream->epochs);
    const size_t in_run = epoch - stream->run_epoch;
    stream->row[FCP_ROW_EPOCH] = (double)epoch;
    stream->row[FCP_ROW_RUN_EPOCH] = (double)stream->run_epoch;
    stream->row[FCP_ROW_RUN_TIME] = stream->run_time;
    stream->last_time = fcp_row_time(stream, stream->row);

    /* Time never runs back, so the epochs that are kept are consecutive. */
    const fcp_epoch_range span =
        fcp_epochs_in_span((fcp_epoch_range){0, SIZE_MAX}, stream->epoching.seconds,
                           stream->start - stream->run_time, stream->end - stream->run_time);
    const fcp_row_range held = fcp_stream_held(stream);
    if (in_run < span.first && held.first == held.end) {
        count_one(&stream->left_out);
    } else if (in_run < span.end && epoch == held.end) {
        keep_row(stream);
    }
    count_one(&stream->epochs);

    stream->accumulator.position = 0;
    stream->idle_frames = (size_t)(fcp_epoch_begin(&stream->epoching, in_run + 1) -
                                   fcp_epoch_begin(&stream->epoching, in_run)) -
                          stream->epoching.points;
}

static int is_full(const fcovcp_stream *stream) {
    return stream->retention == FCOVCP_RETENTION_LIMIT &&
           fcp_ring_held(&stream->ring).end == stream->ring.capacity;
}

static int is_addressable(size_t count, size_t stride) {
    return fcp_times(count - 1, stride) <= PTRDIFF_MAX / (2 * sizeof(double));
}

fcovcp_status fcovcp_stream_push(fcovcp_stream *stream, const void *samples,
                                 fcovcp_sample_type type, size_t frames, size_t frame_stride,
                                 size_t channel_stride) {
    if (!stream || (unsigned)type > FCOVCP_SAMPLE_INT32) {
        return FCOVCP_ERROR_ARGUMENT;
    }
    if (frames > 0 && !(samples && is_addressable(frames, frame_stride) &&
                        is_addressable(stream->channels, channel_stride))) {
        return FCOVCP_ERROR_ARGUMENT;
    }
    const fcp_frames input = {samples, type, frame_stride, channel_stride};
    fcp_accumulator *accumulator = &stream->accumulator;
    for (size_t first = 0; first < frames;) {
        if (is_full(stream)) {
            return FCOVCP_ERROR_FULL;
        }
        const size_t idle = fcp_min(stream->idle_frames, frames - first);
        stream->idle_frames -= idle;
        first += idle;
        const size_t count = fcp_min(accumulator->points - accumulator->position, frames - first);
        fcp_accumulator_add(accumulator, &input, first, count);
        first += count;
        if (accumulator->position == accumulator->points) {
            finish_epoch(stream);
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_stream_mark_gap(fcovcp_stream *stream, double time) {
    if (!stream || !isfinite(time) || time < stream->last_time) {
        return FCOVCP_ERROR_ARGUMENT;
    }
    stream->run_epoch = atomic_load(&stream->epochs);
    stream->run_time = time;
    stream->idle_frames = 0;
    stream->accumulator.position = 0;
    return FCOVCP_OK;
}

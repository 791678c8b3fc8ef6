/* The pusher's side of a stream. Nothing here may lock, allocate, call the system or set a message.
 */
#include "stream/row.h"

#include <math.h>

/* The pusher alone writes the counters, so it needs no read-modify-write. */
static void count_one(atomic_size_t *counter) {
    atomic_store_explicit(counter, atomic_load_explicit(counter, memory_order_relaxed) + 1,
                          memory_order_release);
}

static void keep_row(fcovcp_stream *stream) {
    for (size_t c = 0; c < stream->channels; c++) {
        double *part = stream->row + fcp_row_channel(stream, c);
        const fcp_epoch_state state = fcp_accumulator_result(
            &stream->accumulator, c, part + FCP_CHANNEL_MAGNITUDE, part + FCP_CHANNEL_FIELDS);
        part[FCP_CHANNEL_STATE] = state;
        if (state != FCP_EPOCH_VARIES) {
            count_one(&stream->skipped[c]);
        }
    }
    fcp_ring_write(&stream->ring, stream->row);
}

/* `in_run` counts from the start of the stretch. */
static void finish_epoch(fcovcp_stream *stream, size_t in_run) {
    const fcp_stretch *stretch = &stream->stretch;
    const size_t epoch = stretch->first_epoch + in_run;
    stream->row[FCP_ROW_EPOCH] = (double)epoch;
    stream->row[FCP_ROW_RUN_EPOCH] = (double)stretch->first_epoch;
    stream->row[FCP_ROW_RUN_TIME] = stretch->time;
    stream->last_time = fcp_row_time(stream, stream->row);

    /* Time never runs back, so the epochs that are kept are consecutive. */
    const fcp_epoch_range span = fcp_stretch_kept(stretch, &stream->recipe->epoching, stream->start,
                                                  stream->end, (fcp_epoch_range){0, SIZE_MAX});
    const fcp_row_range held = fcp_stream_held(stream);
    if (in_run < span.first && held.first == held.end) {
        count_one(&stream->left_out);
    } else if (in_run < span.end && epoch == held.end) {
        keep_row(stream);
    }
    count_one(&stream->epochs);
}

static int is_full(const fcovcp_stream *stream) {
    return stream->retention == FCOVCP_RETENTION_LIMIT &&
           fcp_ring_held(&stream->ring).end == stream->ring.capacity;
}

static int is_addressable(size_t count, size_t stride) {
    return fcp_times(count - 1, stride) <= PTRDIFF_MAX / (2 * sizeof(double));
}

static fcovcp_status push(fcovcp_stream *stream, const fcp_frames *input, size_t frames) {
    const fcp_epoching *epoching = &stream->recipe->epoching;
    for (size_t first = 0; first < frames;) {
        if (is_full(stream)) {
            return FCOVCP_ERROR_FULL;
        }
        const fcp_place place = fcp_stretch_place(&stream->stretch, epoching, 0);
        const size_t idle = fcp_min(place.idle, frames - first);
        const size_t count = fcp_min(epoching->points - place.held, frames - first - idle);
        fcp_accumulator_add(&stream->accumulator, place.held, input, first + idle, count);
        first += idle + count;
        stream->stretch.samples += idle + count;
        if (place.held + count == epoching->points) {
            finish_epoch(stream, place.epoch);
        }
    }
    return FCOVCP_OK;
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
    return push(stream, &(fcp_frames){samples, NULL, type, frame_stride, channel_stride}, frames);
}

fcovcp_status fcovcp_stream_push_channels(fcovcp_stream *stream, const void *const *channels,
                                          fcovcp_sample_type type, size_t frames) {
    if (!stream || (unsigned)type > FCOVCP_SAMPLE_INT32 ||
        (frames > 0 && !(channels && is_addressable(frames, 1)))) {
        return FCOVCP_ERROR_ARGUMENT;
    }
    const fcp_frames input = {NULL, channels, type, 1, 0};
    for (size_t c = 0; frames > 0 && c < stream->channels; c++) {
        if (!fcp_frames_channel(&input, c)) {
            return FCOVCP_ERROR_ARGUMENT;
        }
    }
    return push(stream, &input, frames);
}

fcovcp_status fcovcp_stream_mark_gap(fcovcp_stream *stream, double time) {
    if (!stream || !isfinite(time) || time < stream->last_time) {
        return FCOVCP_ERROR_ARGUMENT;
    }
    fcp_stretch_restart(&stream->stretch, &stream->recipe->epoching, time);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_stream_mark_lost(fcovcp_stream *stream, size_t frames) {
    if (!stream) {
        return FCOVCP_ERROR_ARGUMENT;
    }
    const fcp_stretch *stretch = &stream->stretch;
    const double passed = ((double)stretch->samples + (double)frames) / stream->recipe->rate;
    return frames == 0 ? FCOVCP_OK : fcovcp_stream_mark_gap(stream, stretch->time + passed);
}

/* What any thread may read from a stream. */
#include "stream/stream.h"

size_t fcovcp_stream_epoch_count(const fcovcp_stream *stream) {
    return stream ? atomic_load(&stream->epochs) : 0;
}

size_t fcovcp_stream_skipped_count(const fcovcp_stream *stream, size_t channel) {
    return stream && channel < stream->channels ? atomic_load(&stream->skipped[channel]) : 0;
}

fcp_row_range fcp_stream_held(const fcovcp_stream *stream) {
    const fcp_row_range rows = fcp_ring_held(&stream->ring);
    const size_t left_out = atomic_load(&stream->left_out);
    return (fcp_row_range){left_out + rows.first, left_out + rows.end};
}

int fcp_stream_read(const fcovcp_stream *stream, size_t epoch, double *row) {
    return fcp_ring_read(&stream->ring, epoch - atomic_load(&stream->left_out), row);
}

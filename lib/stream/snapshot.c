/* From the epochs that a stream holds to a dataset. */
#include "core/error.h"
#include "dataset/series.h"
#include "stream/row.h"

#include <math.h>
#include <string.h>

typedef struct {
    const double *rows;
    size_t first_epoch;
    size_t epochs;
} copied_rows;

/* Newest first, so that one pass ends with consecutive epochs however fast the pusher is. It begins
 * again only if the whole window went by before one row was copied. */
static fcovcp_status copy_rows(const fcovcp_stream *stream, fcp_arena *arena, copied_rows *copied) {
    const size_t length = stream->ring.length;
    fcp_row_range held = fcp_stream_held(stream);
    size_t room = 0;
    double *rows = NULL;
    size_t count = 0;
    while (count == 0 && held.first < held.end) {
        if (room < held.end - held.first) {
            room = held.end - held.first;
            rows = fcp_arena_zeros(arena, room, length);
            if (!rows) {
                return FCOVCP_ERROR_MEMORY;
            }
        }
        held = fcp_stream_held(stream);
        while (count < room &&
               fcp_stream_read(stream, held.end - 1 - count, rows + (room - 1 - count) * length)) {
            count++;
        }
    }
    *copied = (copied_rows){rows ? rows + (room - count) * length : NULL, held.end - count, count};
    return FCOVCP_OK;
}

static fcovcp_status trace_runs(const fcovcp_stream *stream, const copied_rows *copied,
                                fcp_timeline *timeline) {
    for (size_t i = 0; i < copied->epochs; i++) {
        const double *row = copied->rows + i * stream->ring.length;
        if (i == 0 || fcp_row_begins_run(row)) {
            FCP_TRY(fcp_timeline_start_run(timeline, (size_t)row[FCP_ROW_RUN_EPOCH],
                                           row[FCP_ROW_RUN_TIME]));
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status add_channel(const fcovcp_stream *stream, const copied_rows *copied,
                                 const fcp_timeline *timeline, size_t channel,
                                 fcovcp_dataset *dataset) {
    FCP_SCRATCH(scratch);
    double *coefficients = fcp_arena_doubles(&scratch, copied->epochs, stream->columns);
    fcp_series *bands = fcp_arena_take(&scratch, stream->band_count, sizeof *bands);
    unsigned char *skipped = fcp_arena_take(&scratch, copied->epochs, 1);
    if (!skipped) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_series series = {.channel = stream->labels[channel],
                         .rate = stream->recipe->rate,
                         .timeline = timeline,
                         .first_epoch = copied->first_epoch,
                         .epochs = copied->epochs,
                         .skipped = skipped};
    for (size_t i = 0; i < copied->epochs; i++) {
        const double *row = copied->rows + i * stream->ring.length;
        /* As in a batch, a flat epoch is kept, and the result warns of it. */
        skipped[i] = fcp_row_state(stream, row, channel) == FCP_EPOCH_UNUSABLE;
        series.flat_epochs += fcp_row_state(stream, row, channel) == FCP_EPOCH_FLAT;
        series.magnitude = fmax(series.magnitude, fcp_row_magnitude(stream, row, channel));
    }
    for (size_t b = 0; b < stream->band_count; b++) {
        const fcp_stream_band *band = &stream->bands[b];
        double *own = coefficients + copied->epochs * band->offset;
        for (size_t i = 0; i < copied->epochs; i++) {
            const double *row = copied->rows + i * stream->ring.length;
            memcpy(own + i * band->size, fcp_row_coefficients(stream, row, channel, band),
                   band->size * sizeof *own);
        }
        series.band = band->name;
        series.basis = band->basis;
        series.size = band->size;
        series.coefficients = own;
        bands[b] = series;
    }
    return fcp_dataset_add_series(dataset, bands, stream->band_count);
}

static fcovcp_status fill(const fcovcp_stream *stream, fcovcp_dataset *dataset) {
    FCP_SCRATCH(scratch);
    copied_rows copied = {0};
    FCP_TRY(copy_rows(stream, &scratch, &copied));
    fcp_timeline timeline = {.epoch_length = stream->recipe->epoching.seconds};
    fcovcp_status status = trace_runs(stream, &copied, &timeline);
    for (size_t channel = 0; channel < stream->channels && status == FCOVCP_OK; channel++) {
        status = add_channel(stream, &copied, &timeline, channel, dataset);
    }
    fcp_timeline_release(&timeline);
    return status;
}

fcovcp_status fcovcp_stream_snapshot(const fcovcp_stream *stream, fcovcp_dataset **dataset) {
    FCP_REQUIRE_POINTER(stream);
    FCP_REQUIRE_POINTER(dataset);
    fcovcp_dataset *made = NULL;
    FCP_TRY(fcovcp_dataset_create(NULL, &made));
    const fcovcp_status status = fill(stream, made);
    if (status == FCOVCP_OK) {
        *dataset = made;
    } else {
        fcovcp_dataset_destroy(made);
    }
    return status;
}

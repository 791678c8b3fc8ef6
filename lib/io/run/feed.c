/* From a reader's blocks to a stream and its monitor. */
#include "core/error.h"
#include "core/memory.h"

#include <fcovcp/io/live.h>
#include <math.h>

typedef struct {
    fcovcp_reader *reader;
    fcovcp_epoch_fn on_epoch;
    void *context;
    fcovcp_options *options;
    fcovcp_stream *stream;
    fcovcp_monitor *monitor;
    /* So many frames finish at most one epoch. */
    size_t step;
    int has_trained;
} feed;

static fcovcp_status check_rates(const fcovcp_reader *reader) {
    const double rate = fcovcp_reader_rate(reader, 0);
    FCP_REQUIRE(rate > 0, "the input does not tell its rate, so give one");
    for (size_t c = 1; c < fcovcp_reader_channel_count(reader); c++) {
        FCP_REQUIRE(fcovcp_reader_rate(reader, c) == rate,
                    "a monitor takes channels of one rate, but %s has %g Hz and %s has %g Hz: "
                    "select some",
                    fcovcp_reader_label(reader, 0), rate, fcovcp_reader_label(reader, c),
                    fcovcp_reader_rate(reader, c));
    }
    return FCOVCP_OK;
}

static fcovcp_status fit_options(feed *run, const fcovcp_options *options) {
    FCP_TRY(fcovcp_options_copy(options, &run->options));
    if (fcovcp_reader_epoch_length(run->reader) > 0) {
        FCP_TRY(
            fcovcp_options_set_epoch_length(run->options, fcovcp_reader_epoch_length(run->reader)));
    }
    if (fcovcp_reader_curve_points(run->reader) > 0 && fcovcp_options_band_count(options) == 0) {
        return fcovcp_options_add_named_band(run->options, "full");
    }
    return FCOVCP_OK;
}

static fcovcp_status make_stream(feed *run, size_t capacity) {
    const size_t channels = fcovcp_reader_channel_count(run->reader);
    const double rate = fcovcp_reader_rate(run->reader, 0);
    FCP_SCRATCH(scratch);
    const char **labels = fcp_arena_take(&scratch, channels, sizeof *labels);
    if (!labels) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t c = 0; c < channels; c++) {
        labels[c] = fcovcp_reader_label(run->reader, c);
    }
    FCP_TRY(fcovcp_stream_create(run->options, channels, labels, rate, capacity,
                                 FCOVCP_RETENTION_WINDOW, &run->stream));
    run->step = (size_t)fmax(rate * fcovcp_options_epoch_length(run->options), 1);
    return FCOVCP_OK;
}

static int is_finished(const feed *run) {
    return fcovcp_monitor_phase(run->monitor) == FCOVCP_PHASE_FINISHED;
}

static fcovcp_status push_block(feed *run) {
    size_t count = 0;
    const double *samples = fcovcp_reader_samples(run->reader, 0, &count);
    for (size_t first = 0; first < count && !is_finished(run); first += run->step) {
        const size_t epochs = fcovcp_stream_epoch_count(run->stream);
        const fcovcp_status status =
            fcovcp_stream_push(run->stream, samples + first, FCOVCP_SAMPLE_DOUBLE,
                               fcp_min(run->step, count - first), 1, count);
        if (status != FCOVCP_OK) {
            return fcovcp_set_error(status, NULL);
        }
        if (fcovcp_stream_epoch_count(run->stream) > epochs) {
            FCP_TRY(fcovcp_monitor_update(run->monitor));
            run->has_trained |= fcovcp_monitor_phase(run->monitor) != FCOVCP_PHASE_TRAINING;
            FCP_TRY(run->on_epoch(run->context, run->stream, run->monitor));
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status push_blocks(feed *run) {
    for (int first = 1; !is_finished(run); first = 0) {
        FCP_TRY(fcovcp_reader_next(run->reader));
        const double time = fcovcp_reader_time(run->reader);
        if (fcovcp_reader_at_end(run->reader) || time >= fcovcp_options_end(run->options)) {
            break;
        }
        if ((first || fcovcp_reader_after_gap(run->reader)) &&
            fcovcp_stream_mark_gap(run->stream, time) != FCOVCP_OK) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT, "the input goes back in time, to %g s", time);
        }
        FCP_TRY(push_block(run));
    }
    return FCOVCP_OK;
}

static fcovcp_status monitor(feed *run, const fcovcp_options *options, size_t training,
                             size_t horizon) {
    FCP_TRY(check_rates(run->reader));
    FCP_TRY(fit_options(run, options));
    /* A retraining on the latest epochs reads them only when one more has come. */
    FCP_TRY(make_stream(run, fcp_max(training, training + 1)));
    FCP_TRY(fcovcp_monitor_create(run->options, run->stream, training, horizon, &run->monitor));
    FCP_TRY(push_blocks(run));
    if (!run->has_trained) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                        "the input ended after %zu epochs, before training on %zu was complete",
                        fcovcp_stream_epoch_count(run->stream), training);
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_monitor(fcovcp_reader *reader, const fcovcp_options *options,
                                    size_t training, size_t horizon, fcovcp_epoch_fn on_epoch,
                                    void *context) {
    FCP_REQUIRE_POINTER(reader);
    FCP_REQUIRE_POINTER(on_epoch);
    feed run = {.reader = reader, .on_epoch = on_epoch, .context = context};
    const fcovcp_status status = monitor(&run, options, training, horizon);
    fcovcp_monitor_destroy(run.monitor);
    fcovcp_stream_destroy(run.stream);
    fcovcp_options_destroy(run.options);
    return status;
}

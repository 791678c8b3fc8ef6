/* A reader, a feed and a monitor in one call. */
#include "core/error.h"
#include "core/memory.h"

#include <fcovcp/io/live.h>

static fcovcp_status watch(fcovcp_feed *feed, fcovcp_monitor *monitor, size_t training,
                           fcovcp_epoch_fn on_epoch, void *context) {
    const fcovcp_stream *stream = fcovcp_feed_stream(feed);
    int has_trained = 0;
    while (fcovcp_monitor_phase(monitor) != FCOVCP_PHASE_FINISHED) {
        FCP_TRY(fcovcp_feed_next(feed));
        if (fcovcp_feed_at_end(feed)) {
            break;
        }
        FCP_TRY(fcovcp_monitor_update(monitor));
        has_trained |= fcovcp_monitor_phase(monitor) != FCOVCP_PHASE_TRAINING;
        FCP_TRY(on_epoch(context, stream, monitor));
    }
    if (!has_trained) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                        "the input ended after %zu epochs, before training on %zu was complete",
                        fcovcp_stream_epoch_count(stream), training);
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_monitor(fcovcp_reader *reader, const fcovcp_options *options,
                                    size_t training, size_t horizon, fcovcp_epoch_fn on_epoch,
                                    void *context) {
    FCP_REQUIRE_POINTER(reader);
    FCP_REQUIRE_POINTER(on_epoch);
    fcovcp_feed *feed = NULL;
    fcovcp_monitor *monitor = NULL;
    /* A retraining on the latest epochs reads them only when one more has come. */
    FCP_TRY(fcovcp_feed_create(options, reader, fcp_max(training, training + 1), &feed));
    fcovcp_status status =
        fcovcp_monitor_create(options, fcovcp_feed_stream(feed), training, horizon, &monitor);
    if (status == FCOVCP_OK) {
        status = watch(feed, monitor, training, on_epoch, context);
    }
    fcovcp_monitor_destroy(monitor);
    fcovcp_feed_destroy(feed);
    return status;
}

/* A reader's blocks, taken through a scanner. */
#include "io/reader/reader.h"
#include "io/run/pour.h"

#include <fcovcp/io/events.h>
#include <math.h>

/* The share of the progress bar that reading takes. */
static const double reading_share = 0.6;
/* The dataset is emptied once it holds this many epochs, summed over the channels. That is some
 * megabytes, and work enough to start threads for. */
static const double channel_epochs_held = 8192;

typedef struct {
    fcovcp_reader *reader;
    /* A copy of the caller's, which reports its progress to report_progress(). */
    fcovcp_options *options;
    fcovcp_scanner *scanner;
    double compacted_time;

    fcovcp_progress_fn progress;
    void *context;
    int has_read;
    double reported;
} scan;

static int report_progress(void *context, double fraction) {
    scan *run = context;
    const double whole =
        run->has_read ? 1 - (1 - fraction) * (1 - reading_share) : fraction * reading_share;
    run->reported = fmax(run->reported, whole);
    return run->progress ? run->progress(run->context, run->reported) : 0;
}

static fcovcp_status compact_when_due(void *context, double time) {
    scan *run = context;
    const double epochs = (time - run->compacted_time) / fcovcp_options_epoch_length(run->options);
    if (epochs * (double)fcovcp_reader_channel_count(run->reader) < channel_epochs_held) {
        return FCOVCP_OK;
    }
    run->compacted_time = time;
    return fcovcp_scanner_compact(run->scanner);
}

static fcovcp_status read_and_scan(scan *run, fcovcp_events **events) {
    FCP_TRY(fcovcp_options_set_progress(run->options, report_progress, run));
    const double epoch = fcovcp_reader_epoch_length(run->reader);
    if (epoch > 0) {
        FCP_TRY(fcovcp_options_set_epoch_length(run->options, epoch));
    }
    FCP_TRY(fcovcp_scanner_create(run->options, &run->scanner));
    const fcp_pour pour = {.reader = run->reader,
                           .dataset = fcovcp_scanner_dataset(run->scanner),
                           .count = fcovcp_reader_channel_count(run->reader),
                           .end = fcovcp_options_end(run->options),
                           .epoch = fcovcp_options_epoch_length(run->options),
                           .threads = fcovcp_options_threads(run->options),
                           .after_block = compact_when_due,
                           .progress = report_progress,
                           .context = run};
    FCP_TRY(fcp_pour_add_channels(run->reader, 0, pour.count, pour.dataset));
    FCP_TRY(fcp_pour_all(&pour));
    run->has_read = 1;
    return fcovcp_scanner_run(run->scanner, events);
}

fcovcp_status fcovcp_reader_scan(fcovcp_reader *reader, const fcovcp_options *options,
                                 fcovcp_events **events) {
    FCP_REQUIRE_POINTER(reader);
    FCP_REQUIRE_POINTER(events);
    FCP_REQUIRE(fcovcp_reader_rate(reader, 0) > 0,
                "%s does not tell its sampling rate: give the `rate`", reader->parts[0].name);
    scan run = {.reader = reader};
    run.progress = fcovcp_options_progress(options, &run.context);
    FCP_TRY(fcovcp_options_copy(options, &run.options));
    const fcovcp_status status = read_and_scan(&run, events);
    fcovcp_scanner_destroy(run.scanner);
    fcovcp_options_destroy(run.options);
    return status;
}

#include "stream/vigil.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/parallel.h"

#include <string.h>

typedef struct {
    const vigil *settings;
    size_t channels;
    uint64_t seed;
    fcovcp_options *options;
    vigil_outcome *outcomes;
} job;

/* In the band "full" an epoch's samples are its coefficients. */
static fcovcp_status watch(const job *work, const double *samples, fcovcp_stream **stream,
                           fcovcp_monitor **monitor) {
    const size_t epochs = work->settings->truth.epochs;
    const size_t training = work->settings->training;
    const size_t size = model_size(&work->settings->truth);
    FCP_TRY(fcovcp_stream_create(work->options, work->channels, NULL, (double)size, epochs,
                                 FCOVCP_RETENTION_LIMIT, stream));
    FCP_TRY(fcovcp_monitor_create(work->options, *stream, training, epochs - training, monitor));
    FCP_TRY(fcovcp_stream_push(*stream, samples, FCOVCP_SAMPLE_DOUBLE, epochs * size, 1,
                               epochs * size));
    return fcovcp_monitor_update(*monitor);
}

static fcovcp_status run_once(void *context, size_t run, size_t worker,
                              const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const job *work = context;
    const model *truth = &work->settings->truth;
    const size_t frames = truth->epochs * model_size(truth);
    FCP_SCRATCH(scratch);
    double *samples = fcp_arena_doubles(&scratch, work->channels, frames);
    if (!samples) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t c = 0; c < work->channels; c++) {
        double *drawn = model_draw(truth, work->seed, run * work->channels + c);
        memcpy(samples + c * frames, drawn, frames * sizeof *drawn);
        free(drawn);
    }
    fcovcp_stream *stream = NULL;
    fcovcp_monitor *monitor = NULL;
    const fcovcp_status status = watch(work, samples, &stream, &monitor);
    const fcovcp_watch *first = fcovcp_monitor_take_alarm(monitor);
    work->outcomes[run] =
        (vigil_outcome){fcovcp_watch_alarm_epoch(first), fcovcp_watch_change_epoch(first)};
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(stream);
    return status;
}

static fcovcp_status run_all(job *work, size_t runs) {
    const vigil *settings = work->settings;
    FCP_TRY(fcovcp_options_create(&work->options));
    FCP_TRY(fcovcp_options_add_named_band(work->options, "full"));
    FCP_TRY(fcovcp_options_set_whiten(work->options, settings->whiten));
    FCP_TRY(fcovcp_options_set_correction(work->options, !settings->uncorrected));
    if (settings->cap) {
        FCP_TRY(fcovcp_options_set_outliers(work->options, FCOVCP_OUTLIERS_CAP));
    }
    if (settings->alpha > 0) {
        FCP_TRY(fcovcp_options_set_alpha(work->options, settings->alpha));
    }
    return fcp_parallel_for(0, runs, run_once, work, NULL);
}

fcovcp_status vigil_run(const vigil *settings, size_t runs, uint64_t seed,
                        vigil_outcome *outcomes) {
    job work = {settings, fcp_max(settings->channels, 1), seed, NULL, outcomes};
    const fcovcp_status status = run_all(&work, runs);
    fcovcp_options_destroy(work.options);
    return status;
}

double vigil_alarm_rate(const vigil_outcome *outcomes, size_t runs) {
    size_t alarms = 0;
    for (size_t run = 0; run < runs; run++) {
        alarms += outcomes[run].alarm > 0;
    }
    return (double)alarms / (double)runs;
}

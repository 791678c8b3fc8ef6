/* One channel and band: its training, its check of each epoch, and its getters. */
#include "monitor/monitor.h"
#include "monitor/onset.h"

#include <math.h>
#include <string.h>

void fcp_watch_reset(fcovcp_watch *watch) {
    fcp_arena_release(&watch->arena);
    *watch = (fcovcp_watch){.channel = watch->channel, .label = watch->label, .band = watch->band};
}

static size_t usable_count(const fcovcp_watch *watch, const fcovcp_monitor *monitor) {
    size_t count = 0;
    for (size_t i = 0; i < monitor->training; i++) {
        const double *row = fcp_monitor_row(monitor, i);
        count += fcp_row_state(monitor->stream, row, watch->channel) == FCP_EPOCH_VARIES;
    }
    return count;
}

int fcp_watch_can_train(const fcovcp_watch *watch, const fcovcp_monitor *monitor) {
    return 2 * usable_count(watch, monitor) >= monitor->training;
}

static fcovcp_status fit(fcovcp_watch *watch, const fcovcp_monitor *monitor, double alpha) {
    if (!fcp_watch_can_train(watch, monitor)) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                        "%zu of the %zu training epochs are constant or not finite",
                        monitor->training - usable_count(watch, monitor), monitor->training);
    }
    const size_t size = watch->band->size;
    FCP_SCRATCH(scratch);
    double *rows = fcp_arena_doubles(&scratch, monitor->training, size);
    if (!rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t count = 0;
    double largest = 0;
    for (size_t i = 0; i < monitor->training; i++) {
        const double *row = fcp_monitor_row(monitor, i);
        const double magnitude = fcp_row_magnitude(monitor->stream, row, watch->channel);
        if (fcp_row_state(monitor->stream, row, watch->channel) == FCP_EPOCH_VARIES) {
            memcpy(rows + count++ * size,
                   fcp_row_coefficients(monitor->stream, row, watch->channel, watch->band),
                   size * sizeof *rows);
            largest = fmax(largest, magnitude);
        }
    }
    fcp_features reference;
    watch->preparation = fcp_preparation_begin(size, &watch->arena);
    FCP_TRY(fcp_reference_fit(&monitor->options->prepare, monitor->options->test.correction, rows,
                              count, largest, &watch->preparation, &reference));
    return fcp_detector_fit(monitor->options, &reference, monitor->horizon, alpha, &watch->arena,
                            &watch->detector);
}

fcovcp_status fcp_watch_train(fcovcp_watch *watch, const fcovcp_monitor *monitor, double alpha) {
    fcp_watch_reset(watch);
    const fcovcp_status status = fit(watch, monitor, alpha);
    if (status == FCOVCP_OK || status == FCOVCP_ERROR_MEMORY) {
        return status;
    }
    watch->status = status;
    fcp_append(watch->error, sizeof watch->error, "%s", fcovcp_last_error());
    return FCOVCP_OK;
}

/* Leaves the z of row `index` in the monitor's scratch, or returns 0 if the epoch was skipped. */
static int find_residual(const fcovcp_watch *watch, fcovcp_monitor *monitor, size_t index) {
    const double *row = fcp_monitor_row(monitor, index);
    if (fcp_row_state(monitor->stream, row, watch->channel) != FCP_EPOCH_VARIES) {
        return 0;
    }
    memcpy(monitor->prepared,
           fcp_row_coefficients(monitor->stream, row, watch->channel, watch->band),
           watch->band->size * sizeof *row);
    fcp_preparation_apply(&watch->preparation, monitor->prepared, 1, monitor->residual);
    fcp_detector_residual(&watch->detector, monitor->prepared, monitor->residual);
    return 1;
}

/* An epoch's score is how far it goes the way of the sum. Without a change that has a mean too,
 * from the epoch's own part in the sum and from the error of the mean that they all subtract. */
static const double *row_of_change(const fcovcp_watch *watch, fcovcp_monitor *monitor) {
    const fcp_detector *detector = &watch->detector;
    const double expected =
        detector->variance + (detector->steps - 1) * detector->trace / detector->reference_count;
    size_t count = 0;
    for (size_t i = monitor->row_count - fcp_min(monitor->row_count, monitor->depth);
         i < monitor->row_count; i++) {
        if (find_residual(watch, monitor, i)) {
            monitor->score_rows[count] = i;
            monitor->scores[count++] =
                detector->vector->dot(monitor->residual, detector->sum, detector->dimension) -
                expected;
        }
    }
    const size_t onset =
        fcp_find_onset(monitor->scores, count, detector->reference_count, monitor->score_work);
    return fcp_monitor_row(monitor, monitor->score_rows[onset]);
}

int fcp_watch_check(fcovcp_watch *watch, fcovcp_monitor *monitor) {
    const size_t latest = monitor->row_count - 1;
    if (watch->status != FCOVCP_OK || watch->alarm_epoch > 0 ||
        !find_residual(watch, monitor, latest)) {
        return 0;
    }
    watch->level = fcp_detector_step(&watch->detector, monitor->residual);
    if (watch->level <= 1) {
        return 0;
    }
    const double *alarm = fcp_monitor_row(monitor, latest);
    const double *change = row_of_change(watch, monitor);
    watch->alarm_epoch = (size_t)alarm[FCP_ROW_EPOCH];
    watch->alarm_time = fcp_row_end_time(monitor->stream, alarm);
    watch->change_epoch = (size_t)change[FCP_ROW_EPOCH];
    watch->change_time = fcp_row_time(monitor->stream, change);
    return 1;
}

const char *fcovcp_watch_channel(const fcovcp_watch *watch) {
    return watch ? watch->label : NULL;
}

const char *fcovcp_watch_band(const fcovcp_watch *watch) {
    return watch ? watch->band->name : NULL;
}

fcovcp_status fcovcp_watch_status(const fcovcp_watch *watch) {
    return watch ? watch->status : FCOVCP_ERROR_ARGUMENT;
}

const char *fcovcp_watch_error(const fcovcp_watch *watch) {
    return watch && watch->status != FCOVCP_OK ? watch->error : NULL;
}

double fcovcp_watch_level(const fcovcp_watch *watch) {
    return watch ? watch->level : 0;
}

size_t fcovcp_watch_alarm_epoch(const fcovcp_watch *watch) {
    return watch ? watch->alarm_epoch : 0;
}

double fcovcp_watch_alarm_time(const fcovcp_watch *watch) {
    return watch ? watch->alarm_time : 0;
}

size_t fcovcp_watch_change_epoch(const fcovcp_watch *watch) {
    return watch ? watch->change_epoch : 0;
}

double fcovcp_watch_change_time(const fcovcp_watch *watch) {
    return watch ? watch->change_time : 0;
}

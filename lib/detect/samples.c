/* The whole test on samples in memory. */
#include "detect/detect.h"

#include "core/error.h"
#include "core/linalg.h"
#include "dataset/dataset.h"
#include "dataset/recording.h"
#include "lrcov/route.h"

#include <fcovcp/detect.h>

/* The share of the progress that goes to the projection. */
static const double PROJECTION_SHARE = 0.2;

/* A tolerance leaves the width open until the coefficients are known, and the other targets never
 * form the whole long-run covariance. */
static fcovcp_status check_width(const fcovcp_options *options, const fcp_fitted_band *band,
                                 size_t epochs) {
    if (options->prepare.tolerance > 0 || options->test.target != FCOVCP_TARGET_COVARIANCE) {
        return FCOVCP_OK;
    }
    const size_t size = options->prepare.components > 0
                            ? fcp_min(options->prepare.components, band->size)
                            : band->size;
    const fcovcp_status status = fcp_check_width(epochs, size);
    return status == FCOVCP_OK ? status
                               : FCP_FAIL(status, "band %s: %s", band->name, fcovcp_last_error());
}

/* Refuses, before any sample is read, what no channel could pass. */
static fcovcp_status check_recipe(const fcovcp_dataset *dataset, size_t frames) {
    const fcp_channel *channel = dataset->channels;
    const fcp_band_set *bands = &channel->recipe->bands;
    if (!fcp_recipe_is_usable(channel->recipe)) {
        return fcovcp_set_error(bands->items->status, bands->items->error);
    }
    const fcp_epoch_range all = fcp_channel_next_epochs(channel, frames);
    const fcp_epoch_range kept = fcp_channel_kept(channel, dataset->input, all);
    const size_t epochs = kept.end - kept.first;
    if (epochs < FCOVCP_MIN_EPOCHS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                        "the test needs at least %d epochs, but the %s holds %zu of %zu samples",
                        FCOVCP_MIN_EPOCHS, epochs < all.end ? "span" : "input", epochs,
                        channel->recipe->epoching.points);
    }
    if (epochs > FCP_MAX_DIMENSION) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu epochs are too many", epochs);
    }
    /* A band that is too wide is its own result's error, if any other can be tested. */
    fcovcp_status status = FCOVCP_OK;
    for (size_t b = bands->count; b-- > 0;) {
        if (bands->items[b].status == FCOVCP_OK) {
            status = check_width(dataset->options, &bands->items[b], epochs);
            if (status == FCOVCP_OK) {
                break;
            }
        }
    }
    return status;
}

/* `dataset` has its first channel. */
static fcovcp_status analyse(fcovcp_dataset *dataset, const fcp_recording *recording,
                             fcovcp_results **results) {
    const fcovcp_options *options = dataset->options;
    FCP_TRY(check_recipe(dataset, recording->frames));
    FCP_TRY(fcp_dataset_repeat_channel(dataset, recording->channels));
    const fcp_progress projection = fcp_progress_part(&options->progress, 0, PROJECTION_SHARE);
    FCP_TRY(fcp_dataset_fill(dataset, recording, options->threads, &projection));
    const fcp_progress rest = fcp_progress_part(&options->progress, PROJECTION_SHARE, 1);
    return fcp_detect_dataset(options, dataset, &rest, results);
}

static fcovcp_status detect(const fcovcp_options *options, const fcp_recording *recording,
                            fcp_source source, double rate, fcovcp_results **results) {
    FCP_TRY(fcp_check_samples(&recording->samples, recording->channels, recording->frames));
    fcovcp_dataset *dataset = NULL;
    FCP_TRY(fcovcp_dataset_create(options, &dataset));
    fcovcp_status status = fcp_dataset_add_sampled(dataset, NULL, source, rate);
    if (status == FCOVCP_OK) {
        status = analyse(dataset, recording, results);
    }
    fcovcp_dataset_destroy(dataset);
    return status;
}

fcovcp_status fcovcp_detect(const fcovcp_options *options, const void *samples,
                            fcovcp_sample_type type, size_t frames, size_t channels,
                            size_t frame_stride, size_t channel_stride, double rate,
                            fcovcp_results **results) {
    FCP_REQUIRE_POINTER(samples);
    FCP_REQUIRE_POINTER(results);
    FCP_REQUIRE(channels > 0, "a recording needs at least one channel");
    FCP_TRY(fcp_check_rate(rate));
    const fcp_recording recording = {
        {samples, type, channel_stride, frame_stride}, channels, frames};
    return detect(options, &recording, FCP_SOURCE_RECORDING, rate, results);
}

fcovcp_status fcovcp_detect_curves(const fcovcp_options *options, const double *curves,
                                   size_t count, size_t points, fcovcp_results **results) {
    FCP_REQUIRE_POINTER(curves);
    FCP_REQUIRE_POINTER(results);
    FCP_TRY(fcp_check_points(points));
    const fcp_recording recording = {
        {curves, FCOVCP_SAMPLE_DOUBLE, 0, 1}, 1, fcp_times(count, points)};
    return detect(options, &recording, FCP_SOURCE_CURVES, (double)points, results);
}

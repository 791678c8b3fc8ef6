/* Series out of a dataset, and finished ones into it. */
#include "dataset/series.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/memory.h"
#include "dataset/dataset.h"

#include <string.h>

size_t fcovcp_dataset_series_count(const fcovcp_dataset *dataset) {
    return dataset ? dataset->series_count : 0;
}

static const fcp_channel *channel_of(const fcovcp_dataset *dataset, size_t index) {
    size_t low = 0;
    size_t high = dataset->channel_count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (dataset->channels[middle].first_series <= index) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return &dataset->channels[low];
}

fcp_series fcp_dataset_series(const fcovcp_dataset *dataset, size_t index) {
    const fcp_channel *channel = channel_of(dataset, index);
    const fcp_fitted_band *band = &channel->recipe->bands.items[index - channel->first_series];
    const fcp_track *track = &channel->tracks[index - channel->first_series];
    const int impossible = band->status != FCOVCP_OK;
    const int any_skipped =
        !impossible && channel->rows > 0 && memchr(track->skipped, 1, channel->rows) != NULL;
    return (fcp_series){
        .channel = channel->label,
        .band = band->name,
        .channel_index = (size_t)(channel - dataset->channels),
        .band_index = index - channel->first_series,
        .rate = channel->recipe->rate,
        .timeline = &channel->timeline,
        .status = impossible ? band->status : channel->tally.status,
        .error = impossible ? band->error : channel->error,
        .basis = band->basis,
        .first_epoch = channel->first_epoch,
        .epochs = impossible ? 0 : channel->rows,
        .size = band->size,
        .coefficients = track->coefficients,
        .skipped = any_skipped ? track->skipped : NULL,
        .magnitude = channel->tally.magnitude,
        .flat_epochs = channel->tally.flat_epochs,
    };
}

const double *fcovcp_dataset_coefficients(const fcovcp_dataset *dataset, size_t index,
                                          size_t *epochs, size_t *size) {
    fcp_series series = {0};
    if (index < fcovcp_dataset_series_count(dataset)) {
        series = fcp_dataset_series(dataset, index);
    }
    const int usable = series.status == FCOVCP_OK;
    if (epochs) {
        *epochs = usable ? series.epochs : 0;
    }
    if (size) {
        *size = usable ? series.size : 0;
    }
    return usable && series.epochs > 0 ? series.coefficients : NULL;
}

static fcovcp_status copy_bands(const fcp_series *series, size_t count, fcp_band_set *bands) {
    FCP_TRY(fcp_bands_create_blank(count, bands));
    for (size_t b = 0; b < count; b++) {
        fcp_fitted_band *band = &bands->items[b];
        fcp_append(band->name, sizeof band->name, "%s", series[b].band);
        band->basis = fcp_basis_share(series[b].basis);
        band->size = series[b].size;
        if (series[b].status != FCOVCP_OK) {
            FCP_TRY(fcp_band_mark(band, series[b].status, series[b].error));
        }
    }
    return FCOVCP_OK;
}

/* Adds a channel with the label, rate and bands of `count` series, and no rows yet. */
static fcovcp_status add_finished(fcovcp_dataset *dataset, const fcp_series *series, size_t count) {
    fcp_recipe *recipe = NULL;
    FCP_TRY(fcp_recipe_create(dataset->input, 0, FCP_SOURCE_FINISHED, series->rate, &recipe));
    const fcovcp_status status = copy_bands(series, count, &recipe->bands);
    if (status != FCOVCP_OK) {
        fcp_recipe_destroy(recipe);
        return status;
    }
    return fcp_dataset_add_with_recipe(dataset, series->channel, recipe);
}

static void copy_band(const fcp_series *series, size_t band, const fcp_channel *channel) {
    const fcp_track *track = &channel->tracks[band];
    memcpy(track->coefficients, series->coefficients,
           series->epochs * series->size * sizeof(double));
    for (size_t row = 0; row < series->epochs; row++) {
        track->skipped[row] = 0;
        if (series->skipped && series->skipped[row]) {
            fcp_channel_skip_band(channel, band, row);
        }
    }
}

static fcovcp_status copy_rows(const fcp_series *series, size_t count, fcp_channel *channel) {
    FCP_TRY(fcp_timeline_copy(series->timeline, &channel->timeline));
    channel->first_epoch = series->first_epoch;
    channel->tally =
        (fcp_tally){.magnitude = series->magnitude, .flat_epochs = series->flat_epochs};
    for (size_t b = 0; b < count; b++) {
        if (series[b].status == FCOVCP_OK && series[b].epochs > 0) {
            FCP_TRY(fcp_channel_reserve(channel, series[b].epochs));
            channel->rows = series[b].epochs;
            copy_band(&series[b], b, channel);
        }
    }
    return FCOVCP_OK;
}

static fcp_channel *last_channel(const fcovcp_dataset *dataset) {
    return &dataset->channels[dataset->channel_count - 1];
}

static fcovcp_status keep_last_if(fcovcp_dataset *dataset, fcovcp_status status) {
    if (status != FCOVCP_OK) {
        fcp_dataset_remove_last(dataset);
    }
    return status;
}

fcovcp_status fcp_dataset_add_series(fcovcp_dataset *dataset, const fcp_series *series,
                                     size_t count) {
    FCP_TRY(add_finished(dataset, series, count));
    return keep_last_if(dataset, copy_rows(series, count, last_channel(dataset)));
}

/* Coefficients have no points to fit, so either way of allowing NaN drops the row. */
static fcovcp_status take_rows(const fcp_input_options *input, const double *coefficients,
                               size_t epochs, size_t size, fcp_channel *channel) {
    const fcp_epoch_range kept = fcp_channel_kept(channel, input, (fcp_epoch_range){0, epochs});
    FCP_TRY(fcp_channel_open(channel, kept));
    const fcp_basis_kernels *kernels = fcp_basis_kernels_best();
    fcp_tally tally = {0};
    for (size_t row = 0; row < kept.end - kept.first; row++) {
        const double *values = coefficients + (kept.first + row) * size;
        const fcp_extremes range = kernels->scan(values, size);
        if (fcp_is_usable(range)) {
            memcpy(channel->tracks->coefficients + row * size, values, size * sizeof *values);
            fcp_tally_merge(&tally, &(fcp_tally){.magnitude = fcp_magnitude(range)});
        } else {
            fcp_tally_check(&tally, values, size, row, input->missing);
            fcp_channel_skip(channel, row);
        }
    }
    fcp_channel_commit(channel, kept, &tally);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_dataset_add_coefficients(fcovcp_dataset *dataset, const char *label,
                                              const double *coefficients, size_t epochs,
                                              size_t size) {
    FCP_REQUIRE_POINTER(dataset);
    FCP_REQUIRE_POINTER(coefficients);
    FCP_REQUIRE(size > 0, "an epoch needs at least one coefficient");
    if (epochs > FCP_MAX_DIMENSION || size > FCP_MAX_DIMENSION) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu epochs of %zu coefficients are too many",
                        epochs, size);
    }
    const fcp_series series = {.channel = label, .band = "coefficients", .size = size};
    FCP_TRY(add_finished(dataset, &series, 1));
    return keep_last_if(
        dataset, take_rows(dataset->input, coefficients, epochs, size, last_channel(dataset)));
}

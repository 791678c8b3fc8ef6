#include "dataset/channel.h"

#include "core/error.h"
#include "core/memory.h"

#include <math.h>
#include <string.h>

enum {
    SHORT_ROWS = 256
};

void fcp_tally_merge(fcp_tally *whole, const fcp_tally *part) {
    const double magnitude = fmax(whole->magnitude, part->magnitude);
    const size_t flat_epochs = whole->flat_epochs + part->flat_epochs;
    if (part->status != FCOVCP_OK && (whole->status == FCOVCP_OK || part->row < whole->row)) {
        *whole = *part;
    }
    whole->magnitude = magnitude;
    whole->flat_epochs = flat_epochs;
}

int fcp_tally_check(fcp_tally *tally, const double *values, size_t count, size_t row,
                    fcovcp_missing missing) {
    const size_t point = fcp_first_bad_point(values, count, missing != FCOVCP_MISSING_ERROR);
    if (point < count) {
        const double value = values[point];
        const fcp_tally bad = {
            .status = fcp_bad_value_status(value), .row = row, .point = point, .value = value};
        fcp_tally_merge(tally, &bad);
    }
    return point == count;
}

fcovcp_status fcp_channel_init(fcp_channel *channel, const char *label, const fcp_recipe *recipe) {
    char *own_label = fcp_duplicate_text(label);
    fcp_track *tracks = own_label ? fcp_calloc(recipe->bands.count, sizeof *tracks) : NULL;
    if (!tracks) {
        free(own_label);
        return FCOVCP_ERROR_MEMORY;
    }
    *channel = (fcp_channel){.label = own_label,
                             .recipe = recipe,
                             .tracks = tracks,
                             .timeline = {.epoch_length = recipe->epoching.seconds}};
    return FCOVCP_OK;
}

void fcp_channel_release(fcp_channel *channel) {
    for (size_t band = 0; band < channel->recipe->bands.count; band++) {
        free(channel->tracks[band].coefficients);
        free(channel->tracks[band].skipped);
    }
    free(channel->tracks);
    free(channel->label);
    fcp_timeline_release(&channel->timeline);
    fcp_pending_release(&channel->pending);
    fcp_median_release(&channel->median);
}

/* Told of no capacity, fcp_grow() gives exactly what is asked. */
static void *resize(void *items, size_t count, size_t size) {
    size_t capacity = 0;
    return fcp_grow(items, &capacity, count, size);
}

/* Growing by an eighth keeps the copying linear and the slack small. A short channel, whose slack
 * is small anyway, grows by more, since a file's blocks would have it copied many times over. */
fcovcp_status fcp_channel_reserve(fcp_channel *channel, size_t rows) {
    if (rows <= channel->capacity) {
        return FCOVCP_OK;
    }
    const size_t growth = fcp_max(channel->capacity / 8, fcp_min(channel->capacity, SHORT_ROWS));
    const size_t capacity = fcp_max(rows, channel->capacity + growth);
    for (size_t band = 0; band < channel->recipe->bands.count; band++) {
        fcp_track *track = &channel->tracks[band];
        const size_t count = fcp_times(capacity, channel->recipe->bands.items[band].size);
        double *coefficients = resize(track->coefficients, count, sizeof *coefficients);
        if (!coefficients) {
            return FCOVCP_ERROR_MEMORY;
        }
        track->coefficients = coefficients;
        unsigned char *skipped = resize(track->skipped, capacity, sizeof *skipped);
        if (!skipped) {
            return FCOVCP_ERROR_MEMORY;
        }
        track->skipped = skipped;
    }
    channel->capacity = capacity;
    return FCOVCP_OK;
}

void fcp_channel_skip_band(const fcp_channel *channel, size_t band, size_t row) {
    const size_t size = channel->recipe->bands.items[band].size;
    memset(channel->tracks[band].coefficients + row * size, 0, size * sizeof(double));
    channel->tracks[band].skipped[row] = 1;
}

void fcp_channel_skip(const fcp_channel *channel, size_t row) {
    for (size_t band = 0; band < channel->recipe->bands.count; band++) {
        fcp_channel_skip_band(channel, band, row);
    }
}

fcp_epoch_range fcp_channel_next_epochs(const fcp_channel *channel, size_t count) {
    const fcp_epoching *epoching = &channel->recipe->epoching;
    return (fcp_epoch_range){fcp_stretch_place(&channel->stretch, epoching, 0).epoch,
                             fcp_stretch_place(&channel->stretch, epoching, count).epoch};
}

fcp_epoch_range fcp_channel_kept(const fcp_channel *channel, const fcp_input_options *input,
                                 fcp_epoch_range epochs) {
    return fcp_stretch_kept(&channel->stretch, &channel->recipe->epoching, input->start, input->end,
                            epochs);
}

fcovcp_status fcp_channel_open(fcp_channel *channel, fcp_epoch_range epochs) {
    if (epochs.first == epochs.end) {
        return FCOVCP_OK;
    }
    const fcp_stretch *stretch = &channel->stretch;
    FCP_TRY(fcp_timeline_start_run(&channel->timeline, stretch->first_epoch, stretch->time));
    if (channel->rows == 0) {
        channel->first_epoch = stretch->first_epoch + epochs.first;
    }
    const size_t first = fcp_channel_row(channel, epochs.first);
    FCP_TRY(fcp_channel_reserve(channel, fcp_channel_row(channel, epochs.end)));
    /* When the clock goes back at a gap, epochs outside the span can lie between kept ones. */
    for (size_t row = channel->rows; row < first; row++) {
        fcp_channel_skip(channel, row);
    }
    for (size_t band = 0; band < channel->recipe->bands.count; band++) {
        memset(channel->tracks[band].skipped + first, 0, epochs.end - epochs.first);
    }
    return FCOVCP_OK;
}

static void describe_bad_sample(fcp_channel *channel) {
    const fcp_tally *bad = &channel->tally;
    const fcp_recipe *recipe = channel->recipe;
    const size_t epoch = channel->first_epoch + bad->row;
    char *text = channel->error;
    if (recipe->source == FCP_SOURCE_RECORDING) {
        const fcp_stretch *stretch = &channel->stretch;
        const uint64_t sample =
            fcp_epoch_begin(&recipe->epoching, epoch - stretch->first_epoch) + bad->point;
        fcp_append(text, sizeof channel->error, "sample %zu (epoch %zu, at %g s)",
                   (size_t)(stretch->first_sample + sample), epoch,
                   stretch->time + (double)sample / recipe->rate);
    } else {
        fcp_append(text, sizeof channel->error,
                   recipe->source == FCP_SOURCE_CURVES ? "point %zu of curve %zu"
                                                       : "coefficient %zu of epoch %zu",
                   bad->point, epoch);
    }
    fcp_append(text, sizeof channel->error, " is %g%s%s", bad->value,
               isfinite(bad->value) ? ", which is too large" : "",
               isnan(bad->value) ? "; for missing points, use `missing = fit` or drop" : "");
}

void fcp_channel_commit(fcp_channel *channel, fcp_epoch_range epochs, const fcp_tally *tally) {
    if (epochs.first == epochs.end) {
        return;
    }
    channel->rows = fcp_channel_row(channel, epochs.end);
    fcp_tally_merge(&channel->tally, tally);
    if (channel->tally.status != FCOVCP_OK && channel->error[0] == '\0') {
        describe_bad_sample(channel);
    }
}

void fcp_channel_restart(fcp_channel *channel, double time) {
    fcp_stretch_restart(&channel->stretch, &channel->recipe->epoching, time);
    fcp_pending_release(&channel->pending);
}

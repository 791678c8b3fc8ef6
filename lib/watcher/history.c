#include "watcher/history.h"

#include "core/error.h"
#include "core/order.h"
#include "scan/levels.h"

#include <string.h>

enum {
    TEACHING_EPOCHS = 10,
    MEDIAN_EPOCHS = 2 * FCP_UNSETTLED - 1,
    MOST_MEDIAN_EPOCHS = 128,
    /* The deviation remembers about so many epochs. */
    DEVIATION_MEMORY = 50
};

/* A channel whose every band has fallen this far, in log power (a thousandfold), has only the
 * amplifier's noise, unless most channels have: then the recording itself changed. */
static const float DEAD = 6.9F;

static fcovcp_status lay_out(const fcovcp_stream *stream, fcp_arena *arena,
                             fcp_scan_layout *layout) {
    FCP_SCRATCH(scratch);
    const size_t count = stream->channels * stream->band_count;
    fcp_series *series = fcp_arena_take(&scratch, count, sizeof *series);
    if (!series) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcp_timeline timeline = {.epoch_length = stream->recipe->epoching.seconds};
    for (size_t i = 0; i < count; i++) {
        const fcp_stream_band *band = &stream->bands[i % stream->band_count];
        series[i] = (fcp_series){.channel = stream->labels[i / stream->band_count],
                                 .band = band->name,
                                 .channel_index = i / stream->band_count,
                                 .band_index = i % stream->band_count,
                                 .rate = stream->recipe->rate,
                                 .timeline = &timeline,
                                 .basis = band->basis,
                                 .size = band->size};
    }
    return fcp_layout_make(series, count, arena, layout);
}

fcovcp_status fcp_history_init(fcp_history *history, const fcovcp_stream *stream,
                               fcp_arena *arena) {
    history->stream = stream;
    FCP_TRY(lay_out(stream, arena, &history->layout));
    history->store = fcp_store_empty(&history->layout);
    FCP_TRY(fcp_store_reserve(&history->store, FCP_HISTORY));
    const size_t cells = history->layout.band_count * stream->channels;
    history->coefficients = fcp_arena_take_zeros(arena, stream->band_count, sizeof(double *));
    history->seen = fcp_arena_take_zeros(arena, stream->channels, sizeof(size_t));
    history->has_signal = fcp_arena_take_zeros(arena, stream->channels, 1);
    history->levels = fcp_arena_take_zeros(arena, cells, sizeof(fcp_running_level));
    history->members = fcp_arena_take_zeros(arena, cells, 1);
    FCP_TRY(fcp_equaliser_make(&history->store, arena, &history->equaliser));
    return fcp_intake_init(&history->intake, &history->store, arena);
}

void fcp_history_slide(fcp_history *history) {
    fcp_store_slide(&history->store);
    memmove(history->times, history->times + FCP_CHUNK, history->store.epochs * sizeof(double));
}

static fcovcp_status put_row(fcp_history *history, const double *row, size_t epoch) {
    const fcovcp_stream *stream = history->stream;
    for (size_t c = 0; c < stream->channels; c++) {
        const fcp_epoch_state state = fcp_row_state(stream, row, c);
        fcp_store_states(&history->store, epoch)[c] =
            state == FCP_EPOCH_FLAT ? FCP_STATE_FLAT : FCP_STATE_MISSING;
        for (size_t b = 0; b < stream->band_count; b++) {
            history->coefficients[b] = fcp_row_coefficients(stream, row, c, &stream->bands[b]);
        }
        if (state == FCP_EPOCH_VARIES) {
            FCP_TRY(fcp_intake_put(&history->intake, c, epoch, history->coefficients,
                                   fcp_row_magnitude(stream, row, c)));
        }
    }
    return FCOVCP_OK;
}

/* Adds an epoch that is not equalised to the mean log power of each bin. */
static void teach(fcp_history *history, size_t channel, size_t epoch) {
    const fcp_store *store = &history->store;
    for (size_t b = 0; b < history->layout.band_count; b++) {
        const fcp_scan_band *band = &history->layout.bands[b];
        for (size_t bin = band->first_bin; bin < band->first_bin + band->bins; bin++) {
            const int16_t *cosine = fcp_store_bin(store, bin, epoch) + channel;
            const float size = hypotf(*cosine, cosine[fcp_store_plane_size(store)]) + 1;
            history->equaliser.usual[bin * store->pitch + channel] +=
                (2 * logf(size) + fcp_store_scales(store, b, epoch)[channel]) /
                (float)TEACHING_EPOCHS;
        }
    }
    fcp_store_states(store, epoch)[channel] = FCP_STATE_MISSING;
    if (history->seen[channel] == TEACHING_EPOCHS) {
        fcp_equaliser_settle(&history->equaliser, store, channel);
    }
}

static int has_power(const fcp_store *store, size_t channel, size_t epoch) {
    const int16_t state = fcp_store_states(store, epoch)[channel];
    return state == FCP_STATE_USABLE || state == FCP_STATE_BURST;
}

static fcp_running_level *level_of(const fcp_history *history, size_t channel, size_t band) {
    return &history->levels[band * history->layout.channel_count + channel];
}

static int is_dead(const fcp_history *history, size_t channel, size_t epoch) {
    int dead = history->seen[channel] > TEACHING_EPOCHS + MEDIAN_EPOCHS &&
               has_power(&history->store, channel, epoch);
    for (size_t band = 0; band < history->layout.band_count && dead; band++) {
        dead = fcp_log_power(&history->store, channel, band, epoch) <
               level_of(history, channel, band)->median - DEAD;
    }
    return dead;
}

static void mark_dead(fcp_history *history, size_t epoch) {
    const size_t channels = history->layout.channel_count;
    size_t dead = 0;
    for (size_t c = 0; c < channels; c++) {
        dead += (size_t)is_dead(history, c, epoch);
    }
    for (size_t c = 0; c < channels && dead > 0 && 2 * dead <= channels; c++) {
        if (is_dead(history, c, epoch)) {
            fcp_store_states(&history->store, epoch)[c] = FCP_STATE_FLAT;
            history->has_signal[c] = 0;
        }
    }
}

/* The median log power from `first` to before `end`, or `otherwise` if there is none. */
static float median_of(const fcp_store *store, size_t channel, size_t band, size_t first,
                       size_t end, float otherwise) {
    double values[MOST_MEDIAN_EPOCHS];
    size_t count = 0;
    for (size_t epoch = first; epoch < end && count < MOST_MEDIAN_EPOCHS; epoch++) {
        if (has_power(store, channel, epoch)) {
            values[count++] = fcp_log_power(store, channel, band, epoch);
        }
    }
    return count > 0 ? (float)fcp_select(values, count, count / 2) : otherwise;
}

/* Steps toward the median of |x - y| / 0.954, which is the deviation of independent normal x, y. */
static void follow_deviation(fcp_history *history, size_t channel, size_t band, size_t epoch) {
    fcp_running_level *level = level_of(history, channel, band);
    if (level->deviation == 0) {
        level->deviation = 0.5F;
    }
    if (epoch > 0 && has_power(&history->store, channel, epoch - 1)) {
        const float difference = fcp_log_power(&history->store, channel, band, epoch) -
                                 fcp_log_power(&history->store, channel, band, epoch - 1);
        const float step =
            1 + 1 / (float)fcp_min(history->seen[channel] - TEACHING_EPOCHS + 2, DEVIATION_MEMORY);
        level->deviation *= fabsf(difference) > 0.954F * level->deviation ? step : 1 / step;
        level->deviation = fmaxf(level->deviation, 0.01F);
    }
}

/* Clips the epochs from `first` on to within reach of the two medians, and marks those far above.
 */
static void clip(const fcp_history *history, size_t channel, size_t band, size_t first,
                 float earlier) {
    const fcp_store *store = &history->store;
    const fcp_running_level *level = level_of(history, channel, band);
    const float high = fmaxf(level->median, earlier);
    const float low = fminf(level->median, earlier);
    const float reach = FCP_CLIP * level->deviation;
    const float loud = high + fcp_spike_threshold(level->deviation);
    for (size_t epoch = first; epoch < store->epochs; epoch++) {
        float value = level->median;
        if (has_power(store, channel, epoch)) {
            const float power = fcp_log_power(store, channel, band, epoch);
            value = power > loud ? high : fminf(fmaxf(power, low - reach), high + reach);
            if (power > loud) {
                fcp_store_states(store, epoch)[channel] = FCP_STATE_BURST;
            }
        }
        fcp_store_levels(store, band, epoch)[channel] = fcp_level_of(value);
    }
}

/* With `is_one_state` the epochs from `first` on have their own median. Otherwise they lie between
 * the running median before them and that of now. */
static void find_levels(fcp_history *history, size_t first, int is_one_state) {
    const fcp_store *store = &history->store;
    const size_t end = store->epochs;
    const size_t channels = history->layout.channel_count;
    size_t alive = 0;
    for (size_t c = 0; c < channels; c++) {
        for (size_t epoch = first; epoch < end; epoch++) {
            if (has_power(store, c, epoch)) {
                fcp_store_states(store, epoch)[c] = FCP_STATE_USABLE;
            }
        }
        const int is_member = history->seen[c] > TEACHING_EPOCHS;
        alive += (size_t)(is_member && history->has_signal[c]);
        for (size_t band = 0; band < history->layout.band_count && is_member; band++) {
            fcp_running_level *level = level_of(history, c, band);
            const size_t from = is_one_state ? first : end - fcp_min(end, MEDIAN_EPOCHS);
            if (history->has_signal[c]) {
                level->median = median_of(store, c, band, from, end, level->median);
            }
            const size_t reach = is_one_state ? 0 : fcp_min(first, MEDIAN_EPOCHS);
            clip(history, c, band, first,
                 median_of(store, c, band, first - reach, first, level->median));
            history->members[band * channels + c] = 1;
        }
    }
    for (size_t epoch = first; epoch < end && channels > 1; epoch++) {
        fcp_levels_average(store, history->members, fcp_max(2, (alive + 1) / 2), epoch);
    }
}

fcovcp_status fcp_history_take(fcp_history *history, const double *row) {
    fcp_store *store = &history->store;
    const size_t epoch = store->epochs;
    FCP_TRY(put_row(history, row, epoch));
    history->times[store->epochs++] = fcp_row_time(history->stream, row);
    for (size_t c = 0; c < history->layout.channel_count; c++) {
        history->has_signal[c] = (unsigned char)has_power(store, c, epoch);
        history->seen[c] += history->has_signal[c];
        if (history->has_signal[c] && history->seen[c] <= TEACHING_EPOCHS) {
            teach(history, c, epoch);
        }
    }
    fcp_equalise(&history->equaliser, store, epoch, 1);
    mark_dead(history, epoch);
    for (size_t c = 0; c < history->layout.channel_count; c++) {
        for (size_t band = 0; band < history->layout.band_count && has_power(store, c, epoch);
             band++) {
            follow_deviation(history, c, band, epoch);
        }
    }
    find_levels(history, store->epochs - fcp_min(store->epochs, FCP_UNSETTLED), 0);
    return FCOVCP_OK;
}

void fcp_history_restate(fcp_history *history, size_t first) {
    find_levels(history, first, 1);
}

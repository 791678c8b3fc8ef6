#include "scan/layout.h"

#include "basis/basis.h"
#include "core/error.h"

#include <math.h>
#include <string.h>

/* Hum is looked for this many Hz either side of each line. */
static const double HUM_REACH = 1.5;

/* Whether `hertz` is near a multiple of 50 or 60 Hz, or near the alias of either at `rate`. */
static int is_hum(double hertz, double rate) {
    for (int mains = 50; mains <= 60; mains += 10) {
        const double multiple = mains * fmax(1, round(hertz / mains));
        const double alias = fabs(mains - rate * round(mains / rate));
        if (fabs(hertz - multiple) < HUM_REACH ||
            (alias > 2 * HUM_REACH && fabs(hertz - alias) < HUM_REACH)) {
            return 1;
        }
    }
    return 0;
}

static fcp_scan_source source_of(const fcp_series *series, double epoch_length) {
    fcp_scan_source source = {.basis = series->basis};
    if (!series->basis) {
        return source;
    }
    /* A basis of p functions, whatever they are, resolves about p / 2 harmonics. */
    const size_t columns = fcp_min(fcp_basis_spectral_size(series->basis), series->size + 1);
    source.column = fcp_basis_spectral_harmonic(series->basis, 0) == 0;
    source.count = (columns - source.column) / 2;
    if (source.count > 0) {
        source.first = fcp_basis_spectral_harmonic(series->basis, source.column);
    }
    size_t hum = 0;
    for (size_t k = source.first; k < source.first + source.count; k++) {
        hum += (size_t)is_hum((double)k / epoch_length, series->rate);
    }
    source.keeps_hum = 3 * hum > source.count;
    return source;
}

/* Bands of different channels are the same if they have one name and one place. */
static size_t find_band(fcp_scan_layout *layout, const fcp_series *series, size_t *places,
                        fcp_arena *arena) {
    size_t band = 0;
    while (band < layout->band_count && (places[band] != series->band_index ||
                                         strcmp(layout->bands[band].name, series->band) != 0)) {
        band++;
    }
    if (band == layout->band_count) {
        const char *name = fcp_arena_text(arena, series->band);
        if (name) {
            places[band] = series->band_index;
            layout->bands[layout->band_count++] = (fcp_scan_band){name, INFINITY, 0, 0, 0};
        }
    }
    return band;
}

static fcovcp_status list_channels(const fcp_series *series, size_t count, fcp_arena *arena,
                                   fcp_scan_layout *layout) {
    FCP_SCRATCH(scratch);
    size_t *places = fcp_arena_take(&scratch, count, sizeof *places);
    layout->channel_count = series[count - 1].channel_index + 1;
    layout->channels = fcp_arena_take(arena, layout->channel_count, sizeof *layout->channels);
    layout->bands = fcp_arena_take(arena, count, sizeof *layout->bands);
    fcp_scan_source *sources = fcp_arena_take(arena, count, sizeof *sources);
    if (!places || !sources) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count && !arena->failed; i++) {
        FCP_REQUIRE(series[i].timeline->epoch_length == layout->epoch_length,
                    "channel %s has epochs of another length than the first", series[i].channel);
        fcp_scan_channel *channel = &layout->channels[series[i].channel_index];
        if (series[i].band_index == 0) {
            *channel = (fcp_scan_channel){.label = fcp_arena_text(arena, series[i].channel),
                                          .rate = series[i].rate,
                                          .first_series = i,
                                          .sources = &sources[i]};
        }
        channel->source_count++;
        sources[i] = source_of(&series[i], layout->epoch_length);
        sources[i].band = sources[i].count > 0 ? find_band(layout, &series[i], places, arena) : 0;
    }
    return arena->failed ? FCOVCP_ERROR_MEMORY : FCOVCP_OK;
}

static int gives(const fcp_scan_layout *layout, const fcp_scan_channel *channel, size_t band,
                 size_t harmonic) {
    for (size_t s = 0; s < channel->source_count; s++) {
        const fcp_scan_source *source = &channel->sources[s];
        if (source->band == band && harmonic - source->first < source->count) {
            return source->keeps_hum ||
                   !is_hum((double)harmonic / layout->epoch_length, channel->rate);
        }
    }
    return 0;
}

/* The first channel that has the same bases. */
static const fcp_scan_channel *first_alike(const fcp_scan_layout *layout,
                                           const fcp_scan_channel *channel) {
    const fcp_scan_channel *other = layout->channels;
    for (;; other++) {
        int same = other->rate == channel->rate && other->source_count == channel->source_count;
        for (size_t s = 0; same && s < channel->source_count; s++) {
            same = other->sources[s].basis == channel->sources[s].basis;
        }
        if (same) {
            return other;
        }
    }
}

/* Sets the bands' edges, and returns the number of harmonics between them. */
static size_t find_edges(fcp_scan_layout *layout) {
    for (size_t c = 0; c < layout->channel_count; c++) {
        for (size_t s = 0; s < layout->channels[c].source_count; s++) {
            const fcp_scan_source *source = &layout->channels[c].sources[s];
            if (source->count > 0) {
                fcp_scan_band *band = &layout->bands[source->band];
                band->low = fmin(band->low, (double)source->first);
                band->high = fmax(band->high, (double)(source->first + source->count - 1));
            }
        }
    }
    size_t total = 0;
    for (size_t b = 0; b < layout->band_count; b++) {
        total += (size_t)(layout->bands[b].high - layout->bands[b].low) + 1;
    }
    return total;
}

static fcovcp_status list_bins(fcp_scan_layout *layout, fcp_arena *arena) {
    layout->harmonics = fcp_arena_take(arena, find_edges(layout), sizeof *layout->harmonics);
    if (!layout->harmonics) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t b = 0; b < layout->band_count; b++) {
        fcp_scan_band *band = &layout->bands[b];
        band->first_bin = layout->bin_count;
        for (size_t k = (size_t)band->low; k <= (size_t)band->high; k++) {
            int any = 0;
            for (size_t c = 0; c < layout->channel_count && !any; c++) {
                any = gives(layout, &layout->channels[c], b, k);
            }
            if (any) {
                layout->harmonics[layout->bin_count++] = k;
            }
        }
        band->bins = layout->bin_count - band->first_bin;
        band->low /= layout->epoch_length;
        band->high /= layout->epoch_length;
    }
    return FCOVCP_OK;
}

static fcovcp_status mark_bins(const fcp_scan_layout *layout, fcp_scan_channel *channel,
                               fcp_arena *arena) {
    const fcp_scan_channel *model = first_alike(layout, channel);
    if (model != channel) {
        channel->has_bin = model->has_bin;
        return FCOVCP_OK;
    }
    unsigned char *has_bin = fcp_arena_take(arena, layout->bin_count, 1);
    if (!has_bin) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t b = 0; b < layout->band_count; b++) {
        const fcp_scan_band *band = &layout->bands[b];
        for (size_t bin = band->first_bin; bin < band->first_bin + band->bins; bin++) {
            has_bin[bin] = (unsigned char)gives(layout, channel, b, layout->harmonics[bin]);
        }
    }
    channel->has_bin = has_bin;
    return FCOVCP_OK;
}

fcovcp_status fcp_layout_make(const fcp_series *series, size_t count, fcp_arena *arena,
                              fcp_scan_layout *layout) {
    FCP_REQUIRE(count > 0, "a scan needs at least one channel");
    fcp_scan_layout made = {.epoch_length = series->timeline->epoch_length};
    FCP_TRY(list_channels(series, count, arena, &made));
    if (made.band_count == 0 && !series->basis && series->status != FCOVCP_OK) {
        return fcovcp_set_error(series->status, series->error);
    }
    if (made.band_count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_BAND, "a scan needs a band with a frequency above 0 and below "
                                           "half the rate, and no channel has one");
    }
    FCP_TRY(list_bins(&made, arena));
    for (size_t c = 0; c < made.channel_count; c++) {
        FCP_TRY(mark_bins(&made, &made.channels[c], arena));
    }
    *layout = made;
    return FCOVCP_OK;
}

size_t fcp_layout_bins_of(const fcp_scan_layout *layout, size_t channel, size_t band) {
    const unsigned char *has_bin =
        layout->channels[channel].has_bin + layout->bands[band].first_bin;
    size_t count = 0;
    for (size_t bin = 0; bin < layout->bands[band].bins; bin++) {
        count += has_bin[bin];
    }
    return count;
}

#include "scan/intake.h"

#include "basis/basis.h"
#include "core/error.h"

#include <math.h>
#include <string.h>

enum {
    REACH = 3,
    MARGIN = 2 * REACH,
    /* The taper costs one harmonic's worth of information, which fewer than this cannot spare. */
    FEWEST_TAPERED = 4
};

/* The first Fourier terms of a Tukey window whose slopes take half the epoch. Subtracting the
 * weighted mean of a harmonic's neighbours multiplies the epoch by such a window. */
static const float NEIGHBOUR[REACH] = {0.212F, 0.125F, 0.042F};

/* Projection in double precision errs by less than this share of the largest sample. */
static const double ROUNDING = 1e-12;

fcovcp_status fcp_intake_init(fcp_intake *intake, const fcp_store *store, fcp_arena *arena) {
    const fcp_scan_layout *layout = store->layout;
    size_t lowest = SIZE_MAX;
    size_t end = 0;
    size_t columns = 0;
    for (size_t c = 0; c < layout->channel_count; c++) {
        for (size_t s = 0; s < layout->channels[c].source_count; s++) {
            const fcp_scan_source *source = &layout->channels[c].sources[s];
            if (source->count > 0) {
                lowest = fcp_min(lowest, source->first);
                end = fcp_max(end, source->first + source->count);
                columns = fcp_max(columns, fcp_basis_spectral_size(source->basis));
            }
        }
    }
    const size_t length = 2 * (end - lowest + MARGIN);
    *intake = (fcp_intake){.store = store, .lowest = lowest, .length = length};
    intake->row = fcp_arena_doubles(arena, columns, 1);
    intake->spectrum = fcp_arena_zeros(arena, length, 1);
    intake->plain = fcp_arena_take_zeros(arena, length, sizeof(float));
    intake->tapered = fcp_arena_take_zeros(arena, length, sizeof(float));
    intake->present = fcp_arena_take_zeros(arena, length, sizeof(float));
    intake->slope = fcp_arena_take_zeros(arena, length, sizeof(float));
    intake->gain = fcp_arena_take_zeros(arena, length, sizeof(float));
    return intake->gain ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static size_t place_of(const fcp_intake *intake, size_t harmonic) {
    return MARGIN + 2 * (harmonic - intake->lowest);
}

static float neighbours(const float *values, size_t i) {
    return NEIGHBOUR[0] * (values[i - 2] + values[i + 2]) +
           NEIGHBOUR[1] * (values[i - 4] + values[i + 4]) +
           NEIGHBOUR[2] * (values[i - 6] + values[i + 6]);
}

/* Harmonic -k has the cosine of k, and its sine times `sign`. */
static void mirror(const fcp_intake *intake, float *values, float sign) {
    for (size_t k = 1; intake->lowest == 1 && k < REACH; k++) {
        values[MARGIN - 2 - 2 * k] = values[place_of(intake, k)];
        values[MARGIN - 1 - 2 * k] = sign * values[place_of(intake, k) + 1];
    }
}

static void fit_to_channel(fcp_intake *intake, const unsigned char *has_bin) {
    const fcp_scan_layout *layout = intake->store->layout;
    intake->has_bin = has_bin;
    memset(intake->spectrum, 0, intake->length * sizeof(double));
    memset(intake->present, 0, intake->length * sizeof(float));
    memset(intake->slope, 0, intake->length * sizeof(float));
    size_t count = 0;
    float norm = 0;
    for (size_t bin = 0; bin < layout->bin_count; bin++) {
        const size_t i = place_of(intake, layout->harmonics[bin]);
        if (has_bin[bin] && intake->present[i] == 0) {
            intake->present[i] = intake->present[i + 1] = 1;
            intake->slope[i + 1] = 1 / (float)layout->harmonics[bin];
            norm += intake->slope[i + 1] * intake->slope[i + 1];
            count++;
        }
    }
    /* A line's sines fall as 1 / k. Without the first harmonic the taper alone removes it. */
    const int tapers = count >= FEWEST_TAPERED;
    const int detrends = tapers && intake->lowest == 1 && intake->present[MARGIN] > 0;
    mirror(intake, intake->present, 1);
    for (size_t i = MARGIN; i < intake->length - MARGIN; i++) {
        const float weight = neighbours(intake->present, i);
        intake->gain[i] = tapers && weight > 0 ? 1 / weight : 0;
        intake->slope[i] = detrends ? intake->slope[i] / sqrtf(norm) : 0;
    }
}

/* Fills intake->spectrum, and gives its largest absolute value. */
static fcovcp_status collect(fcp_intake *intake, const fcp_scan_channel *channel,
                             const double *const *coefficients, double *largest) {
    for (size_t s = 0; s < channel->source_count; s++) {
        const fcp_scan_source *source = &channel->sources[s];
        if (source->count > 0) {
            FCP_TRY(fcp_basis_to_spectral(source->basis, coefficients[s], 1, 0, intake->row, 0));
            memcpy(intake->spectrum + place_of(intake, source->first), intake->row + source->column,
                   2 * source->count * sizeof(double));
        }
    }
    double cosines = 0;
    double sines = 0;
    for (size_t i = MARGIN; i < intake->length - MARGIN; i += 2) {
        const double cosine = fabs(intake->spectrum[i]);
        const double sine = fabs(intake->spectrum[i + 1]);
        cosines = cosine > cosines ? cosine : cosines;
        sines = sine > sines ? sine : sines;
    }
    *largest = cosines > sines ? cosines : sines;
    return FCOVCP_OK;
}

static void taper(const fcp_intake *intake, double factor) {
    float *restrict plain = intake->plain;
    float *restrict tapered = intake->tapered;
    const size_t end = intake->length - MARGIN;
    for (size_t i = MARGIN; i < end; i++) {
        plain[i] = (float)(intake->spectrum[i] * factor) * intake->present[i];
    }
    float trend = 0;
    for (size_t i = MARGIN + 1; i < end; i += 2) {
        trend += plain[i] * intake->slope[i];
    }
    for (size_t i = MARGIN; i < end; i++) {
        plain[i] -= trend * intake->slope[i];
    }
    mirror(intake, plain, -1);
    for (size_t i = MARGIN; i < end; i++) {
        tapered[i] = plain[i] - intake->gain[i] * neighbours(plain, i);
    }
}

static void store_band(const fcp_intake *intake, size_t band, size_t channel, size_t epoch,
                       double log_largest) {
    const fcp_store *store = intake->store;
    const fcp_scan_band *bins = &store->layout->bands[band];
    const size_t *harmonics = store->layout->harmonics + bins->first_bin;
    const unsigned char *has_bin = intake->has_bin + bins->first_bin;
    /* A band with nothing but rounding errors is given the size of those. */
    float power = 1e-20F;
    for (size_t j = 0; j < bins->bins; j++) {
        const float *pair = intake->tapered + place_of(intake, harmonics[j]);
        power += (float)has_bin[j] * (pair[0] * pair[0] + pair[1] * pair[1]);
    }
    const float factor = (float)FCP_UNIT / sqrtf(power);
    const size_t plane = fcp_store_plane_size(store);
    int16_t *out = fcp_store_bin(store, bins->first_bin, epoch) + channel;
    for (size_t j = 0; j < bins->bins; j++) {
        const float *pair = intake->tapered + place_of(intake, harmonics[j]);
        out[2 * j * plane] = (int16_t)((float)has_bin[j] * pair[0] * factor);
        out[(2 * j + 1) * plane] = (int16_t)((float)has_bin[j] * pair[1] * factor);
    }
    fcp_store_scales(store, band, epoch)[channel] = (float)(2 * (log_largest - logf(factor)));
}

fcovcp_status fcp_intake_put(fcp_intake *intake, size_t channel, size_t epoch,
                             const double *const *coefficients, double magnitude) {
    const fcp_scan_layout *layout = intake->store->layout;
    if (intake->has_bin != layout->channels[channel].has_bin) {
        fit_to_channel(intake, layout->channels[channel].has_bin);
    }
    double largest = 0;
    FCP_TRY(collect(intake, &layout->channels[channel], coefficients, &largest));
    const int is_flat = largest <= ROUNDING * magnitude || !isfinite(1 / largest);
    fcp_store_states(intake->store, epoch)[channel] = is_flat ? FCP_STATE_FLAT : FCP_STATE_USABLE;
    if (!is_flat) {
        taper(intake, 1 / largest);
        const double log_largest = log(largest);
        for (size_t band = 0; band < layout->band_count; band++) {
            store_band(intake, band, channel, epoch, log_largest);
        }
    }
    return FCOVCP_OK;
}

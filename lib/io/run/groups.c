/* How many channels are analysed together. */
#include "core/memory.h"
#include "io/reader/reader.h"
#include "io/run/analyse.h"
#include "io/run/pour.h"
#include "os/thread.h"

#include <math.h>

enum {
    PROBE_BLOCK = 256,
    /* See fcovcp_dataset_survey(). */
    SURVEYED_SAMPLES = 65536
};

/* Only a dataset knows which bands fit a channel and how large they are, so one is given an epoch.
 */
static fcovcp_status count_coefficients(const fcovcp_reader *reader, size_t channel, double epoch,
                                        fcovcp_dataset *probe, double *count) {
    static const double SAMPLES[PROBE_BLOCK] = {1};
    FCP_TRY(fcp_pour_add_channels(reader, channel, 1, probe));
    size_t points = (size_t)ceil(reader->channels[channel].rate * epoch);
    for (size_t done = 0; done < points; done += PROBE_BLOCK) {
        FCP_TRY(fcovcp_dataset_append(probe, 0, SAMPLES, FCOVCP_SAMPLE_DOUBLE,
                                      fcp_min(points - done, PROBE_BLOCK), 1));
    }
    *count = 0;
    for (size_t i = 0; i < fcovcp_dataset_series_count(probe); i++) {
        size_t epochs = 0;
        size_t size = 0;
        (void)fcovcp_dataset_coefficients(probe, i, &epochs, &size);
        *count += (double)size;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_group_dataset(const fcovcp_options *options, const char *band,
                                fcovcp_dataset **dataset) {
    fcovcp_options *own = NULL;
    FCP_TRY(fcovcp_options_copy(options, &own));
    fcovcp_status status = band ? fcovcp_options_add_named_band(own, band) : FCOVCP_OK;
    if (status == FCOVCP_OK) {
        status = fcovcp_dataset_create(own, dataset);
    }
    fcovcp_options_destroy(own);
    return status;
}

static fcovcp_status probe_channel(const fcovcp_reader *reader, const fcovcp_options *options,
                                   const char *band, size_t channel, double *coefficients) {
    fcovcp_options *from_start = NULL;
    fcovcp_dataset *probe = NULL;
    FCP_TRY(fcovcp_options_copy(options, &from_start));
    fcovcp_status status = fcovcp_options_set_start(from_start, 0);
    if (status == FCOVCP_OK) {
        status = fcp_group_dataset(from_start, band, &probe);
    }
    if (status == FCOVCP_OK) {
        status = count_coefficients(reader, channel, fcovcp_options_epoch_length(options), probe,
                                    coefficients);
    }
    fcovcp_dataset_destroy(probe);
    fcovcp_options_destroy(from_start);
    return status;
}

static double count_epochs(const fcovcp_reader *reader, const fcovcp_options *options) {
    return fmin(reader->duration, fcovcp_options_end(options) - fcovcp_options_start(options)) /
           fcovcp_options_epoch_length(options);
}

fcovcp_status fcp_group_bands(const fcovcp_reader *reader, const fcovcp_options *options,
                              double budget, const char *bands[FCP_DEFAULT_BANDS], size_t *count) {
    static const char *const NAMES[FCP_DEFAULT_BANDS] = {"delta", "theta", "alpha", "beta",
                                                         "gamma"};
    const double rows = count_epochs(reader, options) * (double)reader->channel_count;
    int may_split = fcovcp_options_joint(options) && fcovcp_options_band_count(options) == 0 &&
                    !reader->curves && !fcp_reader_has_pipe(reader) && rows >= 1;
    /* A named band that fits only some channels would be an error of the others. */
    for (size_t i = 1; i < reader->channel_count; i++) {
        may_split &= reader->channels[i].rate == reader->channels[0].rate;
    }
    double bytes = 0;
    *count = 0;
    for (size_t i = 0; i < FCP_DEFAULT_BANDS && may_split; i++) {
        double coefficients = 0;
        FCP_TRY(probe_channel(reader, options, NAMES[i], 0, &coefficients));
        bytes += rows * coefficients * sizeof(double);
        bands[*count] = NAMES[i];
        *count += coefficients > 0;
    }
    *count = bytes > 2 * budget ? *count : 0;
    return FCOVCP_OK;
}

fcovcp_status fcp_group_size(const fcovcp_reader *reader, const fcovcp_options *options,
                             size_t first, double budget, size_t *count) {
    double epochs = count_epochs(reader, options);
    *count = reader->channel_count - first;
    if (epochs < 1 || fcovcp_options_joint(options) || fcp_reader_has_pipe(reader)) {
        return FCOVCP_OK;
    }
    double coefficients = 0;
    for (size_t i = first; i < reader->channel_count; i++) {
        if (i == first || reader->channels[i].rate != reader->channels[i - 1].rate) {
            FCP_TRY(probe_channel(reader, options, NULL, i, &coefficients));
        }
        /* Beside its coefficients, a channel holds an unfinished epoch and its survey. */
        double rate = reader->channels[i].rate;
        double surveyed =
            fcovcp_options_cube_root(options) ? fmin(rate * reader->duration, SURVEYED_SAMPLES) : 0;
        budget -= (epochs * coefficients + rate * fcovcp_options_epoch_length(options) + surveyed) *
                  sizeof(double);
        if (budget < 0 && i > first) {
            *count = i - first;
            break;
        }
    }
    return FCOVCP_OK;
}

/* A thread works on one series at a time, and needs about a third more than its size. */
size_t fcp_group_threads(const fcovcp_dataset *dataset, size_t threads, double budget) {
    double largest = 1;
    for (size_t i = 0; i < fcovcp_dataset_series_count(dataset); i++) {
        size_t epochs = 0;
        size_t size = 0;
        (void)fcovcp_dataset_coefficients(dataset, i, &epochs, &size);
        largest = fmax(largest, (double)(epochs * size * sizeof(double)));
    }
    double asked = threads > 0 ? (double)threads : (double)fcp_core_count();
    double allowed = fmax(floor(1.5 * budget / largest), 1);
    return allowed < asked ? (size_t)allowed : threads;
}

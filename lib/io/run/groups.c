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

static fcovcp_status probe_channel(const fcovcp_reader *reader, const fcovcp_options *options,
                                   size_t channel, double *coefficients) {
    fcovcp_options *from_start = NULL;
    fcovcp_dataset *probe = NULL;
    FCP_TRY(fcovcp_options_copy(options, &from_start));
    fcovcp_status status = fcovcp_options_set_start(from_start, 0);
    if (status == FCOVCP_OK) {
        status = fcovcp_dataset_create(from_start, &probe);
    }
    if (status == FCOVCP_OK) {
        status = count_coefficients(reader, channel, fcovcp_options_epoch_length(options), probe,
                                    coefficients);
    }
    fcovcp_dataset_destroy(probe);
    fcovcp_options_destroy(from_start);
    return status;
}

fcovcp_status fcp_group_size(const fcovcp_reader *reader, const fcovcp_options *options,
                             size_t first, double budget, size_t *count) {
    double seconds =
        fmin(reader->duration, fcovcp_options_end(options) - fcovcp_options_start(options));
    double epochs = seconds / fcovcp_options_epoch_length(options);
    *count = reader->channel_count - first;
    if (epochs < 1 || fcovcp_options_joint(options) || fcp_reader_has_pipe(reader)) {
        return FCOVCP_OK;
    }
    double coefficients = 0;
    for (size_t i = first; i < reader->channel_count; i++) {
        if (i == first || reader->channels[i].rate != reader->channels[i - 1].rate) {
            FCP_TRY(probe_channel(reader, options, i, &coefficients));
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

/* A thread works on one series at a time, and needs about three times its size. */
size_t fcp_group_threads(const fcovcp_dataset *dataset, size_t threads, double budget) {
    double largest = 1;
    for (size_t i = 0; i < fcovcp_dataset_series_count(dataset); i++) {
        size_t epochs = 0;
        size_t size = 0;
        (void)fcovcp_dataset_coefficients(dataset, i, &epochs, &size);
        largest = fmax(largest, (double)(epochs * size * sizeof(double)));
    }
    double asked = threads > 0 ? (double)threads : (double)fcp_core_count();
    double allowed = fmax(floor(budget / (2 * largest)), 1);
    return allowed < asked ? (size_t)allowed : threads;
}

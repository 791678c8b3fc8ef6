/* From a reader's blocks to a stream, an epoch at a time. */
#include "core/memory.h"
#include "io/reader/reader.h"

#include <fcovcp/io/live.h>
#include <math.h>

struct fcovcp_feed {
    fcovcp_reader *reader;
    fcovcp_options *options;
    fcovcp_stream *stream;
    /* The reader's channel for each of the stream's, and room for where their next samples are. */
    size_t *channels;
    const void **samples;
    size_t channel_count;
    /* So many frames finish at most one epoch. */
    size_t step;
    /* The frames of the reader's block, and how many of them have been pushed. */
    size_t frames;
    size_t pushed;
    int has_begun;
    int at_end;
};

/* The rate that carries the most samples, which in a sleep study is that of the EEG. */
static double find_main_rate(const fcovcp_reader *reader) {
    double main_rate = 0;
    double most = 0;
    for (size_t c = 0; c < reader->channel_count; c++) {
        const double rate = reader->channels[c].rate;
        double samples = 0;
        for (size_t other = c; other < reader->channel_count && rate != main_rate; other++) {
            samples += reader->channels[other].rate == rate ? rate : 0;
        }
        main_rate = samples > most ? rate : main_rate;
        most = fmax(most, samples);
    }
    return main_rate;
}

/* A stream has one rate. Channels at others are left out, unless the user has asked for them. */
static fcovcp_status choose_channels(fcovcp_feed *feed) {
    const fcovcp_reader *reader = feed->reader;
    const double rate = find_main_rate(reader);
    FCP_REQUIRE(rate > 0, "the input does not tell its rate, so give one");
    feed->channels = fcp_calloc(reader->channel_count, sizeof *feed->channels);
    feed->samples = (const void **)fcp_calloc(reader->channel_count, sizeof *feed->samples);
    if (!feed->channels || !feed->samples) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t c = 0; c < reader->channel_count; c++) {
        const fcp_file_channel *channel = &reader->channels[c];
        FCP_REQUIRE(channel->rate == rate || !reader->has_selection,
                    "a monitor takes channels of one rate, but %s has %g Hz and another has %g Hz",
                    channel->label, channel->rate, rate);
        if (channel->rate == rate) {
            feed->channels[feed->channel_count++] = c;
        }
    }
    return feed->channel_count == reader->channel_count
               ? FCOVCP_OK
               : fcp_source_note(&reader->parts[0].source,
                                 "a monitor takes channels of one rate, so it watches the %zu of "
                                 "%zu that have %g Hz; `channels` chooses others",
                                 feed->channel_count, reader->channel_count, rate);
}

static fcovcp_status fit_options(fcovcp_feed *feed, const fcovcp_options *options) {
    FCP_TRY(fcovcp_options_copy(options, &feed->options));
    const double epoch = fcovcp_reader_epoch_length(feed->reader);
    if (epoch > 0) {
        FCP_TRY(fcovcp_options_set_epoch_length(feed->options, epoch));
    }
    if (fcovcp_reader_curve_points(feed->reader) > 0 && fcovcp_options_band_count(options) == 0) {
        return fcovcp_options_add_named_band(feed->options, "full");
    }
    return FCOVCP_OK;
}

static fcovcp_status set_up(fcovcp_feed *feed, const fcovcp_options *options, size_t capacity) {
    FCP_TRY(choose_channels(feed));
    FCP_TRY(fit_options(feed, options));
    const size_t channels = feed->channel_count;
    const double rate = fcovcp_reader_rate(feed->reader, feed->channels[0]);
    FCP_SCRATCH(scratch);
    const char **labels = fcp_arena_take(&scratch, channels, sizeof *labels);
    if (!labels) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t c = 0; c < channels; c++) {
        labels[c] = fcovcp_reader_label(feed->reader, feed->channels[c]);
    }
    FCP_TRY(fcovcp_stream_create(feed->options, channels, labels, rate, capacity,
                                 FCOVCP_RETENTION_WINDOW, &feed->stream));
    feed->step = (size_t)fmax(rate * fcovcp_options_epoch_length(feed->options), 1);
    return FCOVCP_OK;
}

fcovcp_status fcovcp_feed_create(const fcovcp_options *options, fcovcp_reader *reader,
                                 size_t capacity, fcovcp_feed **feed) {
    FCP_REQUIRE_POINTER(reader);
    FCP_REQUIRE_POINTER(feed);
    fcovcp_feed *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->reader = reader;
    const fcovcp_status status = set_up(made, options, capacity);
    if (status != FCOVCP_OK) {
        fcovcp_feed_destroy(made);
        return status;
    }
    *feed = made;
    return FCOVCP_OK;
}

void fcovcp_feed_destroy(fcovcp_feed *feed) {
    if (feed) {
        fcovcp_stream_destroy(feed->stream);
        fcovcp_options_destroy(feed->options);
        free(feed->channels);
        free((void *)feed->samples);
        free(feed);
    }
}

static fcovcp_status read_block(fcovcp_feed *feed) {
    fcovcp_reader *reader = feed->reader;
    void *context = NULL;
    const fcovcp_progress_fn progress = fcovcp_options_progress(feed->options, &context);
    feed->frames = 0;
    feed->pushed = 0;
    FCP_TRY(fcp_reader_next_patiently(reader, progress, context));
    const double time = fcovcp_reader_time(reader);
    feed->at_end = fcovcp_reader_at_end(reader) || time >= fcovcp_options_end(feed->options);
    if (feed->at_end) {
        return FCOVCP_OK;
    }
    if ((!feed->has_begun || fcovcp_reader_after_gap(reader)) &&
        fcovcp_stream_mark_gap(feed->stream, time) != FCOVCP_OK) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "the input goes back in time, to %g s", time);
    }
    feed->has_begun = 1;
    (void)fcovcp_reader_samples(reader, feed->channels[0], &feed->frames);
    return FCOVCP_OK;
}

static fcovcp_status push_some(fcovcp_feed *feed) {
    size_t frames = 0;
    (void)fcovcp_reader_samples(feed->reader, feed->channels[0], &frames);
    if (frames != feed->frames) {
        feed->pushed = feed->frames;
        return FCP_FAIL(FCOVCP_ERROR_STATE, "the reader was moved while a feed was reading it");
    }
    const double rate = fcovcp_reader_rate(feed->reader, feed->channels[0]);
    const double time = fcovcp_reader_time(feed->reader) + (double)feed->pushed / rate;
    feed->at_end = time >= fcovcp_options_end(feed->options);
    if (feed->at_end) {
        return FCOVCP_OK;
    }
    const size_t count = fcp_min(feed->step, frames - feed->pushed);
    for (size_t c = 0; c < feed->channel_count; c++) {
        feed->samples[c] =
            fcovcp_reader_samples(feed->reader, feed->channels[c], NULL) + feed->pushed;
    }
    const fcovcp_status status =
        fcovcp_stream_push_channels(feed->stream, feed->samples, FCOVCP_SAMPLE_DOUBLE, count);
    feed->pushed += count;
    return status == FCOVCP_OK ? status : fcovcp_set_error(status, NULL);
}

fcovcp_status fcovcp_feed_next(fcovcp_feed *feed) {
    FCP_REQUIRE_POINTER(feed);
    const size_t epochs = fcovcp_stream_epoch_count(feed->stream);
    while (!feed->at_end && fcovcp_stream_epoch_count(feed->stream) == epochs) {
        FCP_TRY(feed->pushed < feed->frames ? push_some(feed) : read_block(feed));
    }
    return FCOVCP_OK;
}

int fcovcp_feed_at_end(const fcovcp_feed *feed) {
    return feed && feed->at_end;
}

const fcovcp_stream *fcovcp_feed_stream(const fcovcp_feed *feed) {
    return feed ? feed->stream : NULL;
}

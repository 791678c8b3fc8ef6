/* Usage: sender NAME ID FILE RATE FROM:TO...
 * Replays those seconds of a recording as a stream of Lab Streaming Layer, much faster than real
 * time, once somebody listens. Then it stays silent until it is killed. The stamps are those of
 * real time, and up to 10 ms late. A RATE below 0 is not stated, and one of 0 makes it a stream of
 * text. */
#include "lsl/confined.h"

#include <fcovcp/io.h>
#include <lsl_c.h>
#include <math.h>
#include <time.h>

enum {
    FIRST_SPAN = 5,
    MOST_CHANNELS = 64,
    /* It ends by itself, should nobody kill it. */
    LIFE_SECONDS = 120,
    /* After so many seconds of the recording it waits for the listener to catch up. */
    BURST_SECONDS = 2
};

static const double FIRST_STAMP = 5000;
static const double JITTER = 0.01;

static void pause_for(long milliseconds) {
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000}, NULL);
}

static lsl_outlet open_outlet(char **words, const fcovcp_reader *reader, double rate) {
    const size_t channels = fcovcp_reader_channel_count(reader);
    lsl_streaminfo info = lsl_create_streaminfo(words[1], "EEG", (int32_t)channels, fmax(rate, 0),
                                                rate == 0 ? cft_string : cft_double64, words[2]);
    lsl_xml_ptr list = lsl_append_child(lsl_get_desc(info), "channels");
    for (size_t c = 0; c < channels; c++) {
        lsl_xml_ptr entry = lsl_append_child(list, "channel");
        lsl_append_child_value(entry, "label", fcovcp_reader_label(reader, c));
        lsl_append_child_value(entry, "unit", "microvolts");
    }
    lsl_outlet outlet = lsl_create_outlet(info, 0, 600);
    lsl_destroy_streaminfo(info);
    return outlet;
}

static int is_wanted(char **spans, double time) {
    for (; *spans; spans++) {
        char *colon = NULL;
        if (time >= strtod(*spans, &colon) && time < strtod(colon + 1, NULL)) {
            return 1;
        }
    }
    return 0;
}

static void replay(fcovcp_reader *reader, lsl_outlet outlet, char **spans) {
    const size_t rate = (size_t)fcovcp_reader_rate(reader, 0);
    size_t frame = 0;
    while (fcovcp_reader_next(reader) == FCOVCP_OK && !fcovcp_reader_at_end(reader)) {
        size_t count = 0;
        const double *samples = fcovcp_reader_samples(reader, 0, &count);
        for (size_t j = 0; j < count; j++, frame++) {
            const double time = (double)frame / (double)rate;
            if (!is_wanted(spans, time)) {
                continue;
            }
            double values[MOST_CHANNELS];
            for (size_t c = 0; c < fcovcp_reader_channel_count(reader); c++) {
                values[c] = samples[c * count + j];
            }
            const double late = JITTER * fmod((double)(frame * frame % 1009) * M_SQRT2, 1);
            lsl_push_sample_dt(outlet, values, FIRST_STAMP + time + late);
            if (frame % (BURST_SECONDS * rate) == 0) {
                pause_for(10);
            }
        }
    }
}

int main(int count, char **words) {
    require_confinement();
    fcovcp_reader_options *options = NULL;
    fcovcp_reader *reader = NULL;
    const double rate = count > FIRST_SPAN ? strtod(words[4], NULL) : NAN;
    if (fcovcp_reader_options_create(&options) != FCOVCP_OK ||
        fcovcp_reader_options_set_rate(options, fabs(rate)) != FCOVCP_OK ||
        fcovcp_reader_create(options, (const char *const[]){words[3]}, 1, &reader) != FCOVCP_OK ||
        fcovcp_reader_channel_count(reader) > MOST_CHANNELS) {
        (void)fprintf(stderr, "sender: %s\n", fcovcp_last_error());
        return EXIT_FAILURE;
    }
    lsl_outlet outlet = open_outlet(words, reader, rate);
    if (outlet && lsl_wait_for_consumers(outlet, LIFE_SECONDS)) {
        replay(reader, outlet, words + FIRST_SPAN);
        pause_for(1000L * LIFE_SECONDS);
    }
    _Exit(EXIT_FAILURE);
}

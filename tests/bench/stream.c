/* Pushes of 1 ms blocks of int16 frames at 30 kHz, and a day under a monitor. */
#include "bench/measure.h"
#include "core/order.h"
#include "core/random.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

enum {
    RATE = 30000,
    BLOCKS = 1000,
    BLOCK_FRAMES = RATE / BLOCKS,
    SECONDS = 15,
    DAY_RATE = 250,
    DAY_CHANNELS = 32,
    TRAINING = 300,
    HOUR = 3600
};

/* Of this thread alone, so that a busy machine does not count against a push. */
static double processor_time(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int16_t *make_noise(size_t count) {
    int16_t *samples = (int16_t *)must_allocate(count / 4 + 1);
    fcp_random random = fcp_random_start(1, FCP_RANDOM_TEST, 0);
    for (size_t i = 0; i < count; i++) {
        samples[i] = (int16_t)(1000 * fcp_random_normal(&random));
    }
    return samples;
}

/* A NULL `band` means the five default ones. */
static fcovcp_stream *make_stream(const char *band, double rate, size_t channels, size_t capacity) {
    fcovcp_options *options = NULL;
    fcovcp_stream *stream = NULL;
    must(fcovcp_options_create(&options));
    must(band ? fcovcp_options_add_named_band(options, band) : FCOVCP_OK);
    must(fcovcp_stream_create(options, channels, NULL, rate, capacity, FCOVCP_RETENTION_WINDOW,
                              &stream));
    fcovcp_options_destroy(options);
    return stream;
}

void measure_pushes(size_t channels, const char *band) {
    static double times[BLOCKS][SECONDS];
    int16_t *samples = make_noise(RATE * channels);
    fcovcp_stream *stream = make_stream(band, RATE, channels, SECONDS);
    double slowest = 0;
    double total = 0;
    for (size_t i = 0; i < (size_t)2 * SECONDS * BLOCKS; i++) {
        /* The first half times each push, and the second only the whole. */
        const int timed = i < (size_t)SECONDS * BLOCKS;
        const double start = timed ? processor_time() : 0;
        must(fcovcp_stream_push(stream, samples + i % BLOCKS * BLOCK_FRAMES * channels,
                                FCOVCP_SAMPLE_INT16, BLOCK_FRAMES, channels, 1));
        if (timed) {
            total = processor_time();
            times[i % BLOCKS][i / BLOCKS] = total - start;
            slowest = fmax(slowest, total - start);
        }
    }
    report("speed", SECONDS / (processor_time() - total));
    report("slowest", slowest);
    double worst_place = 0;
    for (size_t block = 0; block < BLOCKS; block++) {
        worst_place = fmax(worst_place, fcp_quantile(times[block], SECONDS, 0.5));
    }
    report("worst_place", worst_place);
    fcovcp_stream_destroy(stream);
    free(samples);
}

/* The training repeats all day, so that no alarm stops a watch. */
void measure_day(void) {
    const size_t epoch_samples = (size_t)DAY_RATE * DAY_CHANNELS;
    int16_t *samples = make_noise(TRAINING * epoch_samples);
    fcovcp_stream *stream = make_stream("alpha", DAY_RATE, DAY_CHANNELS, TRAINING);
    fcovcp_monitor *monitor = NULL;
    must(fcovcp_monitor_create(NULL, stream, TRAINING, (size_t)24 * HOUR, &monitor));
    double seconds[24] = {0};
    for (size_t epoch = 0; epoch < TRAINING + 24 * HOUR; epoch++) {
        must(fcovcp_stream_push(stream, samples + epoch % TRAINING * epoch_samples,
                                FCOVCP_SAMPLE_INT16, DAY_RATE, DAY_CHANNELS, 1));
        const double start = processor_time();
        must(fcovcp_monitor_update(monitor));
        const double spent = processor_time() - start;
        if (epoch + 1 == TRAINING) {
            report("training", spent);
        } else if (epoch >= TRAINING) {
            seconds[(epoch - TRAINING) / HOUR] += spent;
        }
        if (epoch == TRAINING + HOUR) {
            report("first_bytes", peak_memory());
        }
    }
    report("last_bytes", peak_memory());
    report("first_check", seconds[0] / HOUR);
    report("last_check", seconds[23] / HOUR);
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(stream);
    free(samples);
}

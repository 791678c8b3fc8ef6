/* A device thread pushes frames while the main thread raises alarms, and then tests a snapshot. */
#include <fcovcp/fcovcp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

enum {
    RATE = 250,
    CHANNELS = 4,
    BLOCK = 50,
    TRAINING = 100,
    HORIZON = 200,
    CHANGE = 150
};

static atomic_int recording = 1;

static void pause_for(long microseconds) {
    nanosleep(&(struct timespec){0, 1000 * microseconds}, NULL);
}

/* Stands in for a driver's callback, at about 1000 times real time. Channel Cz gets louder. */
static void *acquire(void *stream) {
    uint32_t noise = 1;
    int16_t block[BLOCK][CHANNELS];
    for (int first = 0; first < (TRAINING + HORIZON) * RATE; first += BLOCK) {
        for (int i = 0; i < BLOCK * CHANNELS; i++) {
            const int gain = i % CHANNELS == 1 && first >= CHANGE * RATE ? 3 : 1;
            noise = noise * 1664525U + 1013904223U;
            block[i / CHANNELS][i % CHANNELS] = (int16_t)(gain * ((int)(noise >> 22) - 512));
        }
        if (fcovcp_stream_push(stream, block, FCOVCP_SAMPLE_INT16, BLOCK, CHANNELS, 1) !=
            FCOVCP_OK) {
            break;
        }
        pause_for(100);
    }
    recording = 0;
    return NULL;
}

static fcovcp_status raise_alarms(fcovcp_monitor *monitor) {
    fcovcp_status status = FCOVCP_OK;
    for (int more = 1; more && status == FCOVCP_OK; pause_for(5000)) {
        more = recording;
        status = fcovcp_monitor_update(monitor);
        for (const fcovcp_watch *watch; (watch = fcovcp_monitor_take_alarm(monitor));) {
            printf("alarm at %.0f s: %s changed at about %.0f s\n", fcovcp_watch_alarm_time(watch),
                   fcovcp_watch_channel(watch), fcovcp_watch_change_time(watch));
        }
    }
    return status;
}

static fcovcp_status look_back(const fcovcp_options *options, const fcovcp_stream *stream) {
    fcovcp_dataset *snapshot = NULL;
    fcovcp_results *results = NULL;
    fcovcp_status status = fcovcp_stream_snapshot(stream, &snapshot);
    if (status == FCOVCP_OK) {
        status = fcovcp_detect_dataset(options, snapshot, &results);
    }
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        printf("%s: p = %.2g\n", fcovcp_result_channel(result), fcovcp_result_p_adjusted(result));
    }
    fcovcp_results_destroy(results);
    fcovcp_dataset_destroy(snapshot);
    return status;
}

static fcovcp_status record(const fcovcp_options *options, fcovcp_stream *stream,
                            fcovcp_monitor *monitor) {
    pthread_t device;
    if (pthread_create(&device, NULL, acquire, stream) != 0) {
        return fcovcp_set_error(FCOVCP_ERROR_THREAD, NULL);
    }
    const fcovcp_status status = raise_alarms(monitor);
    pthread_join(device, NULL);
    return status == FCOVCP_OK ? look_back(options, stream) : status;
}

int main(void) {
    const char *const labels[CHANNELS] = {"Fz", "Cz", "Pz", "Oz"};
    fcovcp_options *options = NULL;
    fcovcp_stream *stream = NULL;
    fcovcp_monitor *monitor = NULL;
    const int failed = fcovcp_options_create(&options) ||
                       fcovcp_options_add_named_band(options, "alpha") ||
                       fcovcp_stream_create(options, CHANNELS, labels, RATE, TRAINING + HORIZON,
                                            FCOVCP_RETENTION_WINDOW, &stream) ||
                       fcovcp_monitor_create(options, stream, TRAINING, HORIZON, &monitor) ||
                       record(options, stream, monitor);
    if (failed) {
        fprintf(stderr, "%s\n", fcovcp_last_error());
    }
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    return failed;
}

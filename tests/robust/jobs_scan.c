#include "robust/jobs.h"

/* Returns a digest of `events`, which it frees with `options`. */
static double finish(fcovcp_options *options, fcovcp_events *events) {
    double digest = fcovcp_events_end_time(events) + (double)fcovcp_events_warning_count(events);
    for (size_t i = 0; i < fcovcp_events_count(events); i++) {
        const fcovcp_event *event = fcovcp_events_at(events, i);
        const double found[] = {fcovcp_event_time(event), fcovcp_event_ratio(event),
                                log(fcovcp_event_p_value(event)), fcovcp_event_what(event)};
        digest += digest_values(found, COUNT_OF(found));
    }
    for (size_t i = 0; i < fcovcp_events_burst_count(events); i++) {
        digest += fcovcp_event_time(fcovcp_events_burst_at(events, i));
    }
    fcovcp_events_destroy(events);
    fcovcp_options_destroy(options);
    return digest;
}

fcovcp_status scan_samples(const fcovcp_options *options, fcovcp_events **events) {
    double samples[JOB_SAMPLES];
    for (size_t i = 0; i < JOB_SAMPLES; i++) {
        const size_t second = i / JOB_CHANNELS / JOB_RATE;
        samples[i] = job_samples()[i] * (second == 9 ? 100 : 1) * (i < JOB_SAMPLES / 2 ? 1 : 3);
    }
    return fcovcp_scan(options, samples, FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES, JOB_CHANNELS,
                       JOB_CHANNELS, 1, JOB_RATE, events);
}

double scan_recording(const char *settings) {
    fcovcp_options *options = job_options(settings);
    fcovcp_events *events = NULL;
    STEP_INTO(events, scan_samples(options, &events));
    ck_assert(fcovcp_events_count(events) > 0 && fcovcp_events_burst_count(events) > 0);
    return finish(options, events);
}

double scan_in_pieces(const char *settings) {
    fcovcp_options *options = job_options(settings);
    fcovcp_scanner *scanner = NULL;
    STEP_INTO(scanner, fcovcp_scanner_create(options, &scanner));
    fcovcp_dataset *dataset = fcovcp_scanner_dataset(scanner);
    STEP(fcovcp_dataset_add_channel(dataset, "Cz", JOB_RATE));
    for (size_t half = 0; half < 2; half++) {
        STEP(fcovcp_dataset_mark_gap(dataset, 100 * (double)half));
        STEP(fcovcp_dataset_append(dataset, 0, job_samples() + half * JOB_FRAMES,
                                   FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES, 1));
        STEP(fcovcp_scanner_compact(scanner));
    }
    fcovcp_events *events = NULL;
    STEP_INTO(events, fcovcp_scanner_run(scanner, &events));
    fcovcp_scanner_destroy(scanner);
    return finish(options, events);
}

void add_event(void *context, const fcovcp_event *event, const fcovcp_events *events) {
    size_t channels = 0;
    fcovcp_event_channels(event, &channels);
    const double found[] = {fcovcp_event_time(event), fcovcp_event_alarm_time(event),
                            fcovcp_event_ratio(event),
                            (double)channels / (double)fcovcp_events_channel_count(events)};
    if (context) {
        *(double *)context += digest_values(found, COUNT_OF(found));
    }
}

/* Noise with a burst, a lead that is off for ten seconds, and then a lasting rise. */
static void push_eventful_noise(fcovcp_stream *stream, size_t seconds) {
    double *samples = new_normals(seconds * JOB_RATE * JOB_CHANNELS, 2);
    for (size_t i = 0; i < seconds * JOB_RATE * JOB_CHANNELS; i++) {
        const size_t second = i / JOB_CHANNELS / JOB_RATE;
        const int is_off = second / 10 == 8 && i % JOB_CHANNELS == 0;
        samples[i] *= is_off ? 0 : (second == 70 ? 100 : 1) * (second < seconds - 30 ? 1 : 5);
    }
    ASSERT_OK(fcovcp_stream_push(stream, samples, FCOVCP_SAMPLE_DOUBLE, seconds * JOB_RATE,
                                 JOB_CHANNELS, 1));
    free(samples);
}

/* An update that fails is repeated, and must then have told of each event once. */
double watch_stream(const char *settings) {
    const size_t seconds = 160;
    fcovcp_options *options = job_options(settings);
    fcovcp_stream *stream = NULL;
    fcovcp_watcher *watcher = NULL;
    STEP_INTO(stream, fcovcp_stream_create(options, JOB_CHANNELS, NULL, JOB_RATE, seconds,
                                           FCOVCP_RETENTION_WINDOW, &stream));
    STEP_INTO(watcher, fcovcp_watcher_create(options, stream, &watcher));
    double digest = 0;
    STEP(fcovcp_watcher_set_event_callback(watcher, add_event, &digest));
    push_eventful_noise(stream, seconds);
    STEP(fcovcp_watcher_update(watcher));
    const fcovcp_events *events = fcovcp_watcher_events(watcher);
    ck_assert(fcovcp_events_count(events) >= 3 && fcovcp_events_burst_count(events) > 0);
    size_t count = 0;
    const double *levels = fcovcp_watcher_levels(watcher, &count);
    ck_assert_uint_eq(count, seconds);
    digest += digest_values(levels, 2 * count);
    fcovcp_watcher_destroy(watcher);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    return digest;
}

double scan_file(const char *path) {
    const char *const paths[] = {path, path, path};
    fcovcp_reader *reader = NULL;
    STEP_INTO(reader, fcovcp_reader_create(NULL, paths, COUNT_OF(paths), &reader));
    fcovcp_options *options = job_options("");
    fcovcp_events *events = NULL;
    STEP_INTO(events, fcovcp_reader_scan(reader, options, &events));
    fcovcp_reader_destroy(reader);
    return finish(options, events);
}

double write_timelines(const char *settings) {
    static const fcovcp_format formats[] = {FCOVCP_FORMAT_BRIEF,    FCOVCP_FORMAT_TABLE,
                                            FCOVCP_FORMAT_WARNINGS, FCOVCP_FORMAT_CSV,
                                            FCOVCP_FORMAT_JSON,     FCOVCP_FORMAT_HTML};
    fcovcp_options *options = job_options(settings);
    fcovcp_events *events = NULL;
    fcovcp_report *report = NULL;
    /* Not a step, since other jobs cover it. */
    ASSERT_OK(scan_samples(options, &events));
    STEP_INTO(report, fcovcp_report_create(options, &report));
    double digest = 0;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        STEP(fcovcp_report_write_events(report, events, formats[i], add_bytes, &digest));
    }
    STEP(fcovcp_event_write(fcovcp_events_at(events, 0), events, FCOVCP_FORMAT_JSON, add_bytes,
                            &digest));
    fcovcp_report_destroy(report);
    return digest + finish(options, events);
}

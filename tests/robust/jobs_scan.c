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
        STEP(fcovcp_events_write(events, report, formats[i], add_bytes, &digest));
    }
    STEP(fcovcp_event_write(fcovcp_events_at(events, 0), events, FCOVCP_FORMAT_JSON, add_bytes,
                            &digest));
    fcovcp_report_destroy(report);
    return digest + finish(options, events);
}

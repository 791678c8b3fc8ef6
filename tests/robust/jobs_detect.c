#include "robust/jobs.h"

static double finish(fcovcp_options *options, fcovcp_results *results) {
    const double digest = digest_results(results);
    fcovcp_results_destroy(results);
    fcovcp_options_destroy(options);
    return digest;
}

double detect_recording(const char *settings) {
    fcovcp_options *options = job_options(settings);
    fcovcp_results *results = NULL;
    STEP_INTO(results, fcovcp_detect(options, job_samples(), FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES,
                                     JOB_CHANNELS, JOB_CHANNELS, 1, JOB_RATE, &results));
    return finish(options, results);
}

double detect_curves(const char *settings) {
    fcovcp_options *original = job_options(settings);
    fcovcp_options *options = NULL;
    fcovcp_basis *basis = NULL;
    double times[JOB_RATE];
    for (size_t j = 0; j < JOB_RATE; j++) {
        times[j] = pow((double)j / JOB_RATE, 1.2);
    }
    STEP_INTO(basis, fcovcp_basis_create_custom(JOB_RATE, 3, job_samples(), &basis));
    STEP(fcovcp_options_add_basis(original, "own", basis));
    STEP(fcovcp_options_add_bspline(original, 4));
    STEP(fcovcp_options_set_grid(original, times, NULL, JOB_RATE));
    STEP_INTO(options, fcovcp_options_copy(original, &options));
    fcovcp_basis_destroy(basis);
    fcovcp_options_destroy(original);

    fcovcp_results *results = NULL;
    STEP_INTO(results,
              fcovcp_detect_curves(options, job_samples(), JOB_EPOCHS / 2, JOB_RATE, &results));
    const fcovcp_result *result = fcovcp_results_at(results, 0);
    double surface[9];
    double law[9];
    STEP(fcovcp_result_surface(result, FCOVCP_SURFACE_EIGENFUNCTION, 1, times, 3, surface));
    STEP(fcovcp_change_error_law(fcovcp_result_change(result), 4, JOB_REPLICATES, 1, law));
    return digest_values(surface, COUNT_OF(surface)) + digest_values(law, COUNT_OF(law)) +
           finish(options, results);
}

static void append_with_a_gap(fcovcp_dataset *dataset, size_t channel) {
    double samples[JOB_SAMPLES];
    memcpy(samples, job_samples(), sizeof samples);
    samples[5] = NAN;
    const size_t first = JOB_SAMPLES / 3 + 5;
    STEP(fcovcp_dataset_survey(dataset, channel, samples, FCOVCP_SAMPLE_DOUBLE, JOB_SAMPLES, 1));
    STEP(fcovcp_dataset_append(dataset, channel, samples, FCOVCP_SAMPLE_DOUBLE, first, 1));
    STEP(fcovcp_dataset_mark_gap(dataset, 100));
    STEP(fcovcp_dataset_append(dataset, channel, samples + first, FCOVCP_SAMPLE_DOUBLE,
                               JOB_SAMPLES - first, 1));
}

double detect_in_pieces(const char *settings) {
    fcovcp_options *options = job_options(settings);
    fcovcp_results *results = NULL;
    STEP_INTO(results, fcovcp_results_create(&results));
    for (int piece = 0; piece < 2; piece++) {
        fcovcp_dataset *dataset = NULL;
        STEP_INTO(dataset, fcovcp_dataset_create(options, &dataset));
        if (piece == 0) {
            STEP(fcovcp_dataset_add_channel(dataset, "Cz", JOB_RATE));
        } else {
            STEP(fcovcp_dataset_add_curve_channel(dataset, NULL, JOB_RATE));
            STEP(fcovcp_dataset_add_coefficients(dataset, "own", job_samples(), JOB_EPOCHS, 3));
        }
        append_with_a_gap(dataset, 0);
        STEP(fcovcp_detect_more(options, dataset, results));
        fcovcp_dataset_destroy(dataset);
    }
    return finish(options, results);
}

static fcovcp_stream *full_stream(const fcovcp_options *options) {
    const char *const labels[JOB_CHANNELS] = {"Cz", NULL};
    fcovcp_stream *stream = NULL;
    STEP_INTO(stream, fcovcp_stream_create(options, JOB_CHANNELS, labels, JOB_RATE, JOB_EPOCHS,
                                           FCOVCP_RETENTION_WINDOW, &stream));
    STEP(fcovcp_stream_mark_gap(stream, 10));
    STEP(fcovcp_stream_push(stream, job_samples(), FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES, JOB_CHANNELS,
                            1));
    return stream;
}

double follow_stream(const char *settings) {
    fcovcp_options *options = job_options(settings);
    fcovcp_stream *stream = full_stream(options);
    fcovcp_dataset *dataset = NULL;
    fcovcp_results *results = NULL;
    STEP_INTO(dataset, fcovcp_stream_snapshot(stream, &dataset));
    STEP_INTO(results, fcovcp_detect_dataset(options, dataset, &results));
    fcovcp_dataset_destroy(dataset);
    fcovcp_stream_destroy(stream);
    return finish(options, results);
}

double monitor_stream(const char *settings) {
    fcovcp_options *options = job_options(settings);
    STEP(fcovcp_options_set_alpha(options, 0.5));
    fcovcp_stream *stream = full_stream(options);
    fcovcp_monitor *monitor = NULL;
    STEP_INTO(monitor, fcovcp_monitor_create(options, stream, FCOVCP_MIN_TRAINING,
                                             (JOB_EPOCHS - FCOVCP_MIN_TRAINING) * 2 / 3, &monitor));
    STEP(fcovcp_monitor_set_renewal(monitor, 1));
    double digest = 0;
    for (size_t round = 0; round < 2; round++) {
        STEP(fcovcp_monitor_retrain(monitor, round));
        STEP(fcovcp_monitor_update(monitor));
        for (const fcovcp_watch *watch; (watch = fcovcp_monitor_take_alarm(monitor));) {
            digest += fcovcp_watch_level(watch) + fcovcp_watch_alarm_time(watch) +
                      fcovcp_watch_change_time(watch);
        }
    }
    fcovcp_monitor_destroy(monitor);
    fcovcp_stream_destroy(stream);
    fcovcp_options_destroy(options);
    return digest;
}

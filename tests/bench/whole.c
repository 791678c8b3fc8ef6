/* The whole test, through the public interface. */
#include "bench/measure.h"

#include "core/random.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Harmonics 0 to 4. */
    NARROW_SIZE = 9
};

typedef struct {
    fcovcp_options *options;
    const recording *data;
    fcovcp_dataset *dataset;
    fcovcp_results *results;
} detection;

static void detect(void *context) {
    detection *run = context;
    fcovcp_results_destroy(run->results);
    if (run->dataset) {
        must(fcovcp_detect_dataset(run->options, run->dataset, &run->results));
        return;
    }
    const recording *data = run->data;
    size_t frames = data->epochs * data->points;
    must(fcovcp_detect(run->options, data->samples, FCOVCP_SAMPLE_DOUBLE, frames, data->channels, 1,
                       frames, (double)data->points, &run->results));
}

static void finish(detection *run) {
    for (size_t i = 0; i < fcovcp_results_count(run->results); i++) {
        const fcovcp_result *result = fcovcp_results_at(run->results, i);
        must(fcovcp_set_error(fcovcp_result_status(result), fcovcp_result_error(result)));
    }
    fcovcp_results_destroy(run->results);
    fcovcp_dataset_destroy(run->dataset);
    fcovcp_options_destroy(run->options);
}

void measure_detector(const recording *data, const char *band, size_t threads, double confidence) {
    detection run = {.data = data};
    must(fcovcp_options_create(&run.options));
    must(strcmp(band, "narrow") == 0 ? fcovcp_options_add_band(run.options, NULL, 0, 4)
                                     : fcovcp_options_add_named_band(run.options, band));
    must(fcovcp_options_set_threads(run.options, threads));
    must(fcovcp_options_set_confidence(run.options, confidence));
    double before = peak_memory();
    report("seconds", best_time(detect, &run));
    report("peak_bytes", peak_memory());
    report("added_bytes", peak_memory() - before);
    report("statistic", fcovcp_result_statistic(fcovcp_results_at(run.results, 0)));
    finish(&run);
}

/* White coefficients whose amplitude doubles and halves by turns, at even intervals. */
static void add_changing_channel(fcovcp_dataset *dataset, size_t epochs, size_t changes) {
    double *coefficients = must_allocate(epochs * NARROW_SIZE);
    fcp_random random = fcp_random_start(1, FCP_RANDOM_TEST, 0);
    for (size_t i = 0; i < epochs * NARROW_SIZE; i++) {
        size_t stretch = i / NARROW_SIZE * (changes + 1) / epochs;
        coefficients[i] = (stretch % 2 ? 2 : 1) * fcp_random_normal(&random);
    }
    must(fcovcp_dataset_add_coefficients(dataset, NULL, coefficients, epochs, NARROW_SIZE));
    free(coefficients);
}

void measure_changes(size_t epochs, size_t changes) {
    detection run = {0};
    must(fcovcp_options_create(&run.options));
    must(fcovcp_options_set_confidence(run.options, 0));
    must(fcovcp_dataset_create(run.options, &run.dataset));
    add_changing_channel(run.dataset, epochs, changes);
    report("single", best_time(detect, &run));
    must(fcovcp_options_set_multiple(run.options, 1));
    report("multiple", best_time(detect, &run));
    report("found", (double)fcovcp_result_change_count(fcovcp_results_at(run.results, 0)));
    finish(&run);
}

/* The whole test of harmonics 0 to 4, with no interval: what baseline.py does too. */
#include "bench/measure.h"

typedef struct {
    fcovcp_options *options;
    const recording *data;
    fcovcp_results *results;
} detection;

static void detect(void *context) {
    detection *run = context;
    const recording *data = run->data;
    size_t frames = data->epochs * data->points;
    fcovcp_results_destroy(run->results);
    must(fcovcp_detect(run->options, data->samples, FCOVCP_SAMPLE_DOUBLE, frames, data->channels, 1,
                       frames, (double)data->points, &run->results));
}

void measure_detector(const recording *data) {
    detection run = {.data = data};
    must(fcovcp_options_create(&run.options));
    must(fcovcp_options_add_band(run.options, NULL, 0, 4));
    must(fcovcp_options_set_threads(run.options, 1));
    must(fcovcp_options_set_confidence(run.options, 0));
    report("seconds", best_time(detect, &run));
    report("statistic", fcovcp_result_statistic(fcovcp_results_at(run.results, 0)));
    fcovcp_results_destroy(run.results);
    fcovcp_options_destroy(run.options);
}

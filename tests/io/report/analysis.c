#include "io/report/analysis.h"

#include "os/capture.h"

enum {
    POINTS = 16,
    SAMPLES = ANALYSED_EPOCHS * POINTS
};

const char *const analysed_labels[] = {"</script><!--", "=1+\"2\",3", "\xC2\xB5\x1B[2J\n", "Cz"};

static void add_channel(fcovcp_dataset *dataset, size_t channel) {
    double *samples = channel == FLAT_CHANNEL ? new_zeros(SAMPLES) : new_normals(SAMPLES, channel);
    for (size_t i = (size_t)CHANGE_EPOCH * POINTS; channel == LOUDER_CHANNEL && i < SAMPLES; i++) {
        samples[i] *= 3;
    }
    samples[500] += channel == SPIKY_CHANNEL ? 300 : 0;
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, analysed_labels[channel], 2 * POINTS));
    ASSERT_OK(fcovcp_dataset_append(dataset, channel, samples, FCOVCP_SAMPLE_DOUBLE, SAMPLES, 1));
    free(samples);
}

analysis start_analysis(const char *const *settings) {
    analysis run = {0};
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_options_create(&run.options));
    ASSERT_OK(fcovcp_options_set_epoch_length(run.options, 0.5));
    ASSERT_OK(fcovcp_options_add_band(run.options, NULL, 2, 4));
    ASSERT_OK(fcovcp_options_set_replicates(run.options, 500));
    ASSERT_OK(fcovcp_options_set_keep_surfaces(run.options, 1));
    for (; *settings; settings += 2) {
        ASSERT_OK(fcovcp_options_set_from_text(run.options, settings[0], settings[1]));
    }
    ASSERT_OK(fcovcp_dataset_create(run.options, &dataset));
    for (size_t channel = 0; channel < ANALYSED_CHANNELS; channel++) {
        add_channel(dataset, channel);
    }
    ASSERT_OK(fcovcp_detect_dataset(run.options, dataset, &run.results));
    ASSERT_OK(fcovcp_report_create(run.options, &run.report));
    fcovcp_dataset_destroy(dataset);
    return run;
}

void end_analysis(analysis *run) {
    fcovcp_report_destroy(run->report);
    fcovcp_results_destroy(run->results);
    fcovcp_options_destroy(run->options);
}

char *written(const analysis *run, fcovcp_format format) {
    fcp_capture capture;
    ck_assert_int_eq(fcp_capture_open(&capture), 0);
    ASSERT_OK(fcovcp_report_print(run->report, run->results, format, capture.stream));
    ck_assert_int_eq(fcp_capture_close(&capture), 0);
    return capture.bytes;
}

json_t *written_json(const analysis *run, fcovcp_format format) {
    char *text = written(run, format);
    json_t *document = parse_json(text);
    free(text);
    return document;
}

#include "detect/detector.h"

enum {
    MOST_KEPT = 256
};

fcovcp_options *detector;

static double *blocks[MOST_KEPT];
static fcovcp_results *lists[MOST_KEPT];
static size_t block_count;
static size_t list_count;

static void set_up(void) {
    ASSERT_OK(fcovcp_options_create(&detector));
    ASSERT_OK(fcovcp_options_set_replicates(detector, 1000));
}

static void tear_down(void) {
    fcovcp_options_destroy(detector);
    while (block_count > 0) {
        free(blocks[--block_count]);
    }
    while (list_count > 0) {
        fcovcp_results_destroy(lists[--list_count]);
    }
}

void add_detector_fixture(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

double *owned(double *block) {
    ck_assert_uint_lt(block_count, MOST_KEPT);
    blocks[block_count++] = block;
    return block;
}

static fcovcp_results **next_list(void) {
    ck_assert_uint_lt(list_count, MOST_KEPT);
    lists[list_count] = NULL;
    return &lists[list_count++];
}

double *draw(model truth) {
    return owned(model_draw(&truth, 11, block_count));
}

double *curves_of(const double *coefficients, size_t epochs, size_t size, size_t points) {
    double *curves = owned(new_zeros(epochs * points));
    for (size_t j = 0; j < size * points; j++) {
        const size_t function = j / points;
        const size_t harmonic = function / 2 + 1;
        const double angle = 2 * M_PI * (double)(harmonic * (j % points)) / (double)points;
        const double value = sqrt(2) * (function % 2 ? sin(angle) : cos(angle));
        for (size_t i = 0; i < epochs; i++) {
            curves[i * points + j % points] += value * coefficients[i * size + function];
        }
    }
    return curves;
}

const fcovcp_result *test_coefficients(const double *coefficients, size_t epochs, size_t size) {
    fcovcp_dataset *dataset = NULL;
    fcovcp_results **results = next_list();
    ASSERT_OK(fcovcp_dataset_create(detector, &dataset));
    ASSERT_OK(fcovcp_dataset_add_coefficients(dataset, NULL, coefficients, epochs, size));
    ASSERT_OK(fcovcp_results_create(results));
    ASSERT_OK(fcovcp_detect_more(detector, dataset, *results));
    fcovcp_dataset_destroy(dataset);
    return fcovcp_results_at(*results, 0);
}

const fcovcp_result *test_curves(const double *curves, size_t epochs, size_t points) {
    fcovcp_results **results = next_list();
    ASSERT_OK(fcovcp_detect_curves(detector, curves, epochs, points, results));
    return fcovcp_results_at(*results, 0);
}

const fcovcp_results *test_frames(const double *frames, size_t count, size_t channels,
                                  double rate) {
    fcovcp_results **results = next_list();
    ASSERT_OK(fcovcp_detect(detector, frames, FCOVCP_SAMPLE_DOUBLE, count, channels, channels, 1,
                            rate, results));
    return *results;
}

size_t change_of(const fcovcp_result *result) {
    ASSERT_OK(fcovcp_set_error(fcovcp_result_status(result), fcovcp_result_error(result)));
    return fcovcp_change_epoch(fcovcp_result_change(result));
}

const char *warning_of(const fcovcp_result *result, fcovcp_warning warning) {
    for (size_t i = 0; i < fcovcp_result_warning_count(result); i++) {
        if (fcovcp_result_warning(result, i) == warning) {
            return fcovcp_result_warning_text(result, i);
        }
    }
    return "";
}

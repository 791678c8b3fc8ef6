#include "dataset/fixture.h"

fcovcp_options *new_band_options(double low, double high) {
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_add_band(options, NULL, low, high));
    return options;
}

fcovcp_dataset *new_channel(const fcovcp_options *options, double rate) {
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(options, &dataset));
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, rate));
    return dataset;
}

fcovcp_dataset *new_filled(const fcovcp_options *options, double rate, const double *samples,
                           size_t count) {
    fcovcp_dataset *dataset = new_channel(options, rate);
    ASSERT_OK(fcovcp_dataset_append(dataset, 0, samples, FCOVCP_SAMPLE_DOUBLE, count, 1));
    return dataset;
}

void assert_row(const fcp_series *series, size_t row, const double *curve, double tolerance) {
    double *expected = new_zeros(series->size);
    ASSERT_OK(fcovcp_basis_project(series->basis, curve, FCOVCP_SAMPLE_DOUBLE, 1, 0, 1, expected));
    ck_assert_uint_lt(row, series->epochs);
    for (size_t k = 0; k < series->size; k++) {
        ASSERT_CLOSE(series->coefficients[row * series->size + k], expected[k], tolerance);
    }
    free(expected);
}

static void assert_same_rows(const fcp_series *found, const fcp_series *expected) {
    const size_t rows = expected->epochs;
    ck_assert(found->skipped && expected->skipped
                  ? memcmp(found->skipped, expected->skipped, rows) == 0
                  : found->skipped == expected->skipped);
    ck_assert(memcmp(found->coefficients, expected->coefficients,
                     rows * expected->size * sizeof(double)) == 0);
    double shift = 0;
    for (size_t epoch = expected->first_epoch; epoch < expected->first_epoch + rows; epoch++) {
        shift += fabs(fcp_timeline_time(found->timeline, epoch) -
                      fcp_timeline_time(expected->timeline, epoch));
    }
    ck_assert(shift == 0);
}

void assert_same_datasets(const fcovcp_dataset *found, const fcovcp_dataset *expected) {
    ck_assert_uint_eq(fcovcp_dataset_series_count(found), fcovcp_dataset_series_count(expected));
    for (size_t i = 0; i < fcovcp_dataset_series_count(expected); i++) {
        const fcp_series a = fcp_dataset_series(found, i);
        const fcp_series b = fcp_dataset_series(expected, i);
        ck_assert_str_eq(a.channel, b.channel);
        ck_assert_str_eq(a.band, b.band);
        ck_assert_int_eq(a.status, b.status);
        ck_assert_str_eq(a.error, b.error);
        if (b.status == FCOVCP_OK) {
            ck_assert(a.first_epoch == b.first_epoch && a.epochs == b.epochs && a.size == b.size);
            ck_assert(a.magnitude == b.magnitude && a.flat_epochs == b.flat_epochs);
            assert_same_rows(&a, &b);
        }
    }
}

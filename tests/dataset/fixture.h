/* What the suites of the detector's input share. */
#ifndef TESTS_DETECT_INPUT_FIXTURE_H
#define TESTS_DETECT_INPUT_FIXTURE_H

#include "dataset/series.h"
#include "support/support.h"

/* The default options, with the band `low`:`high`. */
fcovcp_options *new_band_options(double low, double high);

/* A dataset of one channel. */
fcovcp_dataset *new_channel(const fcovcp_options *options, double rate);

/* That, with `count` `samples` appended in one block. */
fcovcp_dataset *new_filled(const fcovcp_options *options, double rate, const double *samples,
                           size_t count);

/* A `row` of `series` is the projection of `curve` on the series' basis. */
void assert_row(const fcp_series *series, size_t row, const double *curve, double tolerance);

/* The two agree in every series, to the last bit. */
void assert_same_datasets(const fcovcp_dataset *found, const fcovcp_dataset *expected);

#endif

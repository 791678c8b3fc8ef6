/* A detector for a test to set up and run. What these calls return lasts until the test ends. */
#ifndef TESTS_DETECT_DETECTOR_H
#define TESTS_DETECT_DETECTOR_H

#include "support/formulas.h"
#include "support/model.h"
#include "support/support.h"

#include <fcovcp/fcovcp.h>

/* The defaults, but for 1000 replicates. */
extern fcovcp_options *detector;

void add_detector_fixture(TCase *tests);

/* Frees `block` when the test ends. */
double *owned(double *block);

double *draw(model truth);

/* Curves of `points` whose harmonics 1, 2.. have the `size` (even) `coefficients`. */
double *curves_of(const double *coefficients, size_t epochs, size_t size, size_t points);

const fcovcp_result *test_coefficients(const double *coefficients, size_t epochs, size_t size);
const fcovcp_result *test_curves(const double *curves, size_t epochs, size_t points);
const fcovcp_results *test_frames(const double *frames, size_t count, size_t channels, double rate);

size_t change_of(const fcovcp_result *result);

/* The warning's text, or "" if it was not given. */
const char *warning_of(const fcovcp_result *result, fcovcp_warning warning);

#endif

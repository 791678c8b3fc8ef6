/* What the suites of streams and monitors share. */
#ifndef TESTS_STREAM_FIXTURE_H
#define TESTS_STREAM_FIXTURE_H

#include "dataset/fixture.h"

#include <fcovcp/detect.h>
#include <fcovcp/monitor.h>

/* A stream whose channels have no labels. */
fcovcp_stream *new_window(const fcovcp_options *options, double rate, size_t channels,
                          size_t capacity);

/* Pushes interleaved doubles, `block` frames at a time. */
void push_blocks(fcovcp_stream *stream, const double *samples, size_t frames, size_t channels,
                 size_t block);

fcovcp_dataset *new_snapshot(const fcovcp_stream *stream);

/* The datasets have the same series, epochs and times, and coefficients within `tolerance`. */
void assert_close_datasets(const fcovcp_dataset *found, const fcovcp_dataset *expected,
                           double tolerance);

#endif

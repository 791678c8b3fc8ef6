/* Simulated EEG for the suites of scans and watchers. */
#ifndef TESTS_SCAN_RECORDING_H
#define TESTS_SCAN_RECORDING_H

#include "support/support.h"

#include <fcovcp/fcovcp.h>

enum {
    RATE = 128,
    /* The default bands. */
    THETA = 1,
    ALPHA = 2
};

/* Interleaved frames at RATE; the caller frees the samples. */
typedef struct {
    double *samples;
    size_t channels;
    size_t frames;
} recording;

fcovcp_eegsim *new_brain(size_t channels, uint64_t seed);

/* It frees `brain`. */
recording record(fcovcp_eegsim *brain, size_t channels, size_t seconds);

/* 300 s, in which theta quadruples at 150 s on the first two channels. */
recording record_step(size_t channels, uint64_t seed);

/* Multiplies `channel` from second `from` to second `to`. */
void amplify(const recording *data, size_t channel, size_t from, size_t to, double factor);

/* NULL options are the defaults. */
fcovcp_events *scan_of(const recording *data, const fcovcp_options *options);

/* There is one event, a step within 5 s of `time`. */
const fcovcp_event *only_step(const fcovcp_events *events, double time);

/* A bit for each of the event's channels, or bands. */
unsigned channels_of(const fcovcp_event *event);
unsigned bands_of(const fcovcp_event *event);

#endif

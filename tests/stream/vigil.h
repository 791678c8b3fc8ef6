/* Many runs of a monitor on a model, for the study and for its slice among the tests. */
#ifndef TESTS_STREAM_VIGIL_H
#define TESTS_STREAM_VIGIL_H

#include "support/model.h"

#include <fcovcp/monitor.h>

/* The horizon is the rest of the model's epochs. A field left at zero has its default. */
typedef struct {
    model truth;
    size_t training;
    /* Independent draws of the model. */
    size_t channels;
    int whiten;
    int cap;
    int uncorrected;
    double alpha;
} vigil;

/* The epochs of a run's first alarm, or zeros. */
typedef struct {
    size_t alarm;
    size_t change;
} vigil_outcome;

/* Runs on every core. */
fcovcp_status vigil_run(const vigil *settings, size_t runs, uint64_t seed, vigil_outcome *outcomes);

double vigil_alarm_rate(const vigil_outcome *outcomes, size_t runs);

#endif

#include "io/lsl/stamps.h"

#include <math.h>

/* A gap is longer than this, and than one and a half samples, by twice the jitter. Threads of any
 * computer are held up for some milliseconds now and then. */
static const double SHORTEST_GAP = 0.02;

/* The jitter that is assumed until the stamps have shown their own, and the most that is believed.
 */
static const double FIRST_JITTER = 0.05;
static const double LARGEST_JITTER = 1;

/* In seconds: how fast the expectation follows a clock that runs slow, and jitter is forgotten. */
static const double DRIFT_TIME = 2;
static const double JITTER_TIME = 60;

/* No recording pauses for a year: a stamp that says so is broken. */
static const double LONGEST_GAP = 3e7;

fcp_stamps fcp_stamps_begin(double rate) {
    return (fcp_stamps){1 / rate, NAN, FIRST_JITTER};
}

double fcp_stamps_step(fcp_stamps *stamps, double stamp) {
    const double period = stamps->period;
    const double late = stamp - stamps->expected;
    if (!isfinite(late)) {
        stamps->expected = (isfinite(stamp) ? stamp : stamps->expected) + period;
        return 0;
    }
    const double tolerance = fmax(SHORTEST_GAP, 1.5 * period) + 2 * stamps->jitter;
    if (late > tolerance || -late > tolerance + LARGEST_JITTER) {
        stamps->expected = stamp + period;
        return late < LONGEST_GAP ? late : -late;
    }
    stamps->jitter = fmax(stamps->jitter * exp(-period / JITTER_TIME), fmin(-late, LARGEST_JITTER));
    stamps->expected += period + (late > 0 ? late : -late * expm1(-period / DRIFT_TIME));
    return 0;
}

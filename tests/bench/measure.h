/* What the benchmarks share. A failure ends the program with the library's message. */
#ifndef TESTS_BENCH_MEASURE_H
#define TESTS_BENCH_MEASURE_H

#include <fcovcp/fcovcp.h>

/* A recording of the paper's model with white noise, one channel after another. Each channel
 * changes in the middle, and an epoch lasts a second. */
typedef struct {
    size_t channels;
    size_t epochs;
    size_t points;
    double *samples;
} recording;

recording make_recording(size_t channels, size_t epochs, size_t points);

void must(fcovcp_status status);

/* Zeroed, with its pages touched. */
double *must_allocate(size_t count);

/* The shortest time of a call in seconds, over at least three calls and a third of a second. */
double best_time(void (*call)(void *context), void *context);

/* The most memory that this process has held so far, in bytes; NaN where Linux's /proc is absent.
 */
double peak_memory(void);

/* Prints one figure for run.py. */
void report(const char *name, double value);

void measure_detector(const recording *data);
void measure_stages(const recording *data);
void measure_pushes(size_t channels, const char *band);
void measure_day(void);

#endif

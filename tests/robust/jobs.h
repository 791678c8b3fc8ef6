/* Small, whole uses of the libraries, made of STEPs, to be run under each kind of stress. */
#ifndef TESTS_ROBUST_JOBS_H
#define TESTS_ROBUST_JOBS_H

#include "robust/faults.h"

#include <fcovcp/io.h>

enum {
    JOB_RATE = 16,
    JOB_EPOCHS = 48,
    JOB_CHANNELS = 2,
    JOB_FRAMES = JOB_EPOCHS * JOB_RATE,
    JOB_SAMPLES = JOB_FRAMES * JOB_CHANNELS,
    JOB_REPLICATES = 40
};

typedef struct {
    /* Returns a number that depends on all that the job found. */
    double (*run)(const char *settings);
    /* Options, as "name=text name=text". */
    const char *settings;
} job;

extern const job JOBS[];
extern const int JOB_COUNT;

/* Makes each test run in a folder of its own, with the input of the jobs at hand. */
void prepare_jobs(TCase *tests);

/* JOB_FRAMES interleaved frames, which become three times as loud half way. */
const double *job_samples(void);

/* A quick test of one band on two threads, changed by `settings`. */
fcovcp_options *job_options(const char *settings);

/* Scans job_samples() with a larger change, and a burst. */
fcovcp_status scan_samples(const fcovcp_options *options, fcovcp_events **events);

/* Sums of all the numbers, each weighted by its place. */
double digest_values(const double *values, size_t count);
double digest_results(const fcovcp_results *results);

/* Runs a job once for each place where the fault can strike, and returns their number. Each run
 * must find what an undisturbed one does, and leave no block, file or descriptor behind. */
long fail_in_turn(const job *task, fault_kind kind);

/* Runs `work` on `count` threads at once, and waits for them. */
void run_on_threads(size_t count, void *(*work)(void *unused));

/* A fcovcp_epoch_fn that adds the first watch's level to the double at `context`, if any. */
fcovcp_status add_levels(void *context, const fcovcp_stream *stream, fcovcp_monitor *monitor);

/* A fcovcp_event_fn that adds a digest of the event to the double at `context`, if any. */
void add_event(void *context, const fcovcp_event *event, const fcovcp_events *events);

/* A fcovcp_write_fn that adds a digest of the text to the double at `context`, if any. */
fcovcp_status add_bytes(void *context, const char *text, size_t size);

/* Writes the recording.csv, .npy, .edf and .raw that read_file() takes. */
void write_recordings(void);

double use_bases(const char *settings);
double use_fft(const char *settings);
double use_stages(const char *settings);
double use_null(const char *settings);
double use_sim(const char *settings);
double detect_recording(const char *settings);
double detect_curves(const char *settings);
double detect_in_pieces(const char *settings);
double scan_recording(const char *settings);
double scan_in_pieces(const char *settings);
double follow_stream(const char *settings);
double monitor_stream(const char *settings);
double watch_stream(const char *settings);
double read_file(const char *path);
/* Reads it once, and analyses nothing. */
double read_samples(const char *path);
double monitor_file(const char *path);
double write_reports(const char *settings);
double scan_file(const char *path);
double write_timelines(const char *settings);
double write_frames(const char *path);

#define ASSERT_SAME_DIGEST(value, expected) ASSERT_CLOSE(value, expected, 1e-9 * fabs(expected))

#endif

/* Files that tests write, and recordings read whole. */
#ifndef TESTS_IO_READ_FIXTURE_H
#define TESTS_IO_READ_FIXTURE_H

#include "support/support.h"

#include <fcovcp/io/reader.h>

/* Bytes that grow; it starts as {0}. */
typedef struct {
    char *bytes;
    size_t size;
} content;

void put_bytes(content *file, const void *bytes, size_t size);
void put_text(content *file, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Begins a .npy file of the given `version`. */
void put_npy_header(content *file, int version, const char *dtype, int fortran, const char *shape);

/* Saves the content and frees it. The path and the file last until the test ends. */
const char *save(content *file);
const char *save_text(const char *text);

/* Makes standard input a new pipe. Gives its path, and the descriptor that writes to it. */
const char *open_pipe(int *writer);
/* The path of a closed pipe that holds the content, which is freed. */
const char *pipe_of(content *file);

/* Options for one reading; zero is the default of each. */
typedef struct {
    double rate;
    int curves;
    fcovcp_sample_type raw_type;
    size_t raw_channels;
    const char *channels[3];
    /* A second file, to be joined. */
    const char *then;
    const char *stream;
    int ignore_times;
} reading;

fcovcp_status open_reader(const char *path, reading how, fcovcp_reader **reader);

enum {
    MOST_GAPS = 8
};

typedef struct {
    fcovcp_reader *reader;
    size_t channels;
    double **samples;
    size_t *counts;
    /* The time after each gap, and the samples of channel 0 before it. */
    size_t gaps;
    double gap_times[MOST_GAPS];
    size_t gap_samples[MOST_GAPS];
} recording;

/* Opens and reads to the end, which must succeed. */
recording load(const char *path, reading how);
void unload(recording *loaded);
/* The status of opening and reading to the end. */
fcovcp_status try_to_load(const char *path, reading how);

int has_note(const fcovcp_reader *reader, const char *words);

#endif

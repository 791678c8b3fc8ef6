#include "io/read/fixture.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

void put_bytes(content *file, const void *bytes, size_t size) {
    enum {
        STEP = 1 << 16
    };
    if (!file->bytes || (file->size + size) / STEP != file->size / STEP) {
        file->bytes = realloc(file->bytes, ((file->size + size) / STEP + 1) * STEP);
        ck_assert_ptr_nonnull(file->bytes);
    }
    memcpy(file->bytes + file->size, bytes, size);
    file->size += size;
}

void put_text(content *file, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof text) {
        ck_abort_msg("the text of \"%s\" does not fit", format);
    }
    put_bytes(file, text, (size_t)length);
}

void put_npy_header(content *file, int version, const char *dtype, int fortran, const char *shape) {
    content header = {0};
    put_text(&header, "{'descr': %s, 'fortran_order': %s, 'shape': (%s), }   \n", dtype,
             fortran ? "True" : "False", shape);
    put_text(file, "\x93NUMPY%c%c%c%c", version, 0, (int)header.size, 0);
    put_bytes(file, "\0\0", version == 1 ? 0 : 2);
    put_bytes(file, header.bytes, header.size);
    free(header.bytes);
}

/* Opens a file that is gone when the process ends, even if a test fails. */
static const char *open_temporary(int *descriptor) {
    static char paths[8][300];
    static size_t used = 0;
    char *path = paths[used++ % COUNT_OF(paths)];
#ifdef _WIN32
    (void)snprintf(path, sizeof *paths, "%s/fcovcp-%d-%zu", getenv("TEMP"), getpid(), used);
    *descriptor = open(path, O_CREAT | O_WRONLY | O_BINARY | O_TEMPORARY, 0600);
#else
    FILE *stream = tmpfile();
    ck_assert_ptr_nonnull(stream);
    *descriptor = dup(fileno(stream));
    ck_assert_int_eq(fclose(stream), 0);
    (void)snprintf(path, sizeof *paths, "/dev/fd/%d", *descriptor);
#endif
    return path;
}

static void write_out(int descriptor, content *file) {
    ck_assert_int_eq(write(descriptor, file->size ? file->bytes : "", file->size),
                     (ssize_t)file->size);
    free(file->bytes);
    *file = (content){0};
}

const char *save(content *file) {
    int descriptor = -1;
    const char *path = open_temporary(&descriptor);
    write_out(descriptor, file);
    return path;
}

const char *save_text(const char *text) {
    content file = {0};
    put_bytes(&file, text, strlen(text));
    return save(&file);
}

const char *open_pipe(int *writer) {
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    *writer = ends[1];
    ck_assert_int_eq(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    ck_assert_int_eq(close(ends[0]), 0);
    return "-";
}

const char *pipe_of(content *file) {
    int writer = 0;
    const char *path = open_pipe(&writer);
    write_out(writer, file);
    ck_assert_int_eq(close(writer), 0);
    return path;
}

fcovcp_status open_reader(const char *path, reading how, fcovcp_reader **reader) {
    fcovcp_reader_options *options = NULL;
    ASSERT_OK(fcovcp_reader_options_create(&options));
    ASSERT_OK(fcovcp_reader_options_set_rate(options, how.rate));
    ASSERT_OK(fcovcp_reader_options_set_curves(options, how.curves));
    ASSERT_OK(fcovcp_reader_options_set_raw(options, how.raw_type, how.raw_channels));
    ASSERT_OK(fcovcp_reader_options_set_stream(options, how.stream));
    ASSERT_OK(fcovcp_reader_options_set_ignore_times(options, how.ignore_times));
    for (size_t i = 0; i < COUNT_OF(how.channels) && how.channels[i]; i++) {
        ASSERT_OK(fcovcp_reader_options_add_channel(options, how.channels[i]));
    }
    const char *paths[] = {path, how.then};
    fcovcp_status status = fcovcp_reader_create(options, paths, how.then ? 2 : 1, reader);
    fcovcp_reader_options_destroy(options);
    return status;
}

static void keep_block(recording *loaded) {
    if (fcovcp_reader_after_gap(loaded->reader)) {
        ck_assert_uint_lt(loaded->gaps, MOST_GAPS);
        loaded->gap_times[loaded->gaps] = fcovcp_reader_time(loaded->reader);
        loaded->gap_samples[loaded->gaps++] = loaded->counts[0];
    }
    for (size_t i = 0; i < loaded->channels; i++) {
        size_t count = 0;
        const double *samples = fcovcp_reader_samples(loaded->reader, i, &count);
        content all = {(char *)loaded->samples[i], loaded->counts[i] * sizeof *samples};
        put_bytes(&all, samples, count * sizeof *samples);
        loaded->samples[i] = (void *)all.bytes;
        loaded->counts[i] += count;
    }
}

recording load(const char *path, reading how) {
    recording loaded = {0};
    ASSERT_OK(open_reader(path, how, &loaded.reader));
    loaded.channels = fcovcp_reader_channel_count(loaded.reader);
    loaded.samples = calloc(loaded.channels, sizeof *loaded.samples);
    loaded.counts = calloc(loaded.channels, sizeof *loaded.counts);
    for (;;) {
        ASSERT_OK(fcovcp_reader_next(loaded.reader));
        if (fcovcp_reader_at_end(loaded.reader)) {
            return loaded;
        }
        keep_block(&loaded);
    }
}

void unload(recording *loaded) {
    for (size_t i = 0; i < loaded->channels; i++) {
        free(loaded->samples[i]);
    }
    free(loaded->samples);
    free(loaded->counts);
    fcovcp_reader_destroy(loaded->reader);
}

fcovcp_status try_to_load(const char *path, reading how) {
    fcovcp_reader *reader = NULL;
    fcovcp_status status = open_reader(path, how, &reader);
    while (status == FCOVCP_OK && !fcovcp_reader_at_end(reader)) {
        status = fcovcp_reader_next(reader);
    }
    fcovcp_reader_destroy(reader);
    return status;
}

int has_note(const fcovcp_reader *reader, const char *words) {
    for (size_t i = 0; i < fcovcp_reader_note_count(reader); i++) {
        if (strstr(fcovcp_reader_note(reader, i), words)) {
            return 1;
        }
    }
    return 0;
}

#define _GNU_SOURCE
#include "drive.h"

#include "io/source/paths.h"
#include "io/text/utf8.h"

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    WITH_RATE = 1,
    AS_CURVES = 2,
    AS_PIPE = 4,
    JOINED = 8,
    SELECTED = 16,
    IGNORES_TIMES = 32,
    PIPE_CAPACITY = 65536
};

static void expect_text(const char *text) {
    EXPECT(text && fcp_utf8_is_valid(fcp_span_of(text)));
}

static uint64_t mix_block(const fcovcp_reader *reader, uint64_t hash) {
    for (size_t channel = 0; channel < fcovcp_reader_channel_count(reader); channel++) {
        size_t count = 0;
        const double *samples = fcovcp_reader_samples(reader, channel, &count);
        EXPECT(count > 0);
        for (size_t i = 0; i < count; i++) {
            uint64_t bits = 0;
            memcpy(&bits, &samples[i], sizeof bits);
            hash = hash * 31 + bits;
        }
    }
    return hash;
}

/* Returns a hash of the samples and of how the reading ended. */
static uint64_t read_all(fcovcp_reader *reader) {
    uint64_t hash = 0;
    double time = 0;
    fcovcp_status status = FCOVCP_OK;
    while ((status = fcovcp_reader_next(reader)) == FCOVCP_OK && !fcovcp_reader_at_end(reader)) {
        EXPECT(isfinite(fcovcp_reader_time(reader)) && fcovcp_reader_time(reader) >= time);
        EXPECT(fcovcp_reader_fraction(reader) >= 0 && fcovcp_reader_fraction(reader) <= 1);
        time = fcovcp_reader_time(reader);
        hash = mix_block(reader, hash);
    }
    expect_text(fcovcp_last_error());
    return hash + status;
}

static void check_lists(const fcovcp_reader *reader) {
    EXPECT(fcovcp_reader_channel_count(reader) > 0);
    for (size_t i = 0; i < fcovcp_reader_channel_count(reader); i++) {
        expect_text(fcovcp_reader_label(reader, i));
        expect_text(fcovcp_reader_unit(reader, i));
        EXPECT(isfinite(fcovcp_reader_rate(reader, i)) && fcovcp_reader_rate(reader, i) >= 0);
    }
    for (size_t i = 0; i < fcovcp_reader_note_count(reader); i++) {
        expect_text(fcovcp_reader_note(reader, i));
    }
    for (size_t i = 0; i < fcovcp_reader_annotation_count(reader); i++) {
        expect_text(fcovcp_reader_annotation_text(reader, i));
        EXPECT(isfinite(fcovcp_reader_annotation_onset(reader, i)));
    }
}

static void check_reader(fcovcp_reader *reader) {
    uint64_t hash = read_all(reader);
    size_t annotations = fcovcp_reader_annotation_count(reader);
    size_t notes = fcovcp_reader_note_count(reader);
    check_lists(reader);
    if (fcovcp_reader_rewind(reader) == FCOVCP_OK) {
        EXPECT(read_all(reader) == hash);
        EXPECT(fcovcp_reader_annotation_count(reader) == annotations);
        EXPECT(fcovcp_reader_note_count(reader) == notes);
    }
}

static fcovcp_reader_options *new_options(unsigned choice, int is_raw) {
    fcovcp_reader_options *options = NULL;
    EXPECT(fcovcp_reader_options_create(&options) == FCOVCP_OK);
    EXPECT(fcovcp_reader_options_set_rate(options, choice & WITH_RATE ? 100 : 0) == FCOVCP_OK);
    EXPECT(fcovcp_reader_options_set_curves(options, (choice & AS_CURVES) != 0) == FCOVCP_OK);
    EXPECT(fcovcp_reader_options_set_ignore_times(options, (choice & IGNORES_TIMES) != 0) ==
           FCOVCP_OK);
    if (choice & SELECTED) {
        EXPECT(fcovcp_reader_options_add_channel(options, "1") == FCOVCP_OK);
    }
    if (is_raw) {
        EXPECT(fcovcp_reader_options_set_raw(options, (fcovcp_sample_type)(choice >> 6U),
                                             1 + choice % 7) == FCOVCP_OK);
    }
    return options;
}

/* Makes `data` the standard input. */
static void supply(const uint8_t *data, size_t size, int as_pipe) {
    int ends[2];
    if (as_pipe) {
        EXPECT(pipe(ends) == 0);
    } else {
        ends[0] = memfd_create("input", 0);
        ends[1] = dup(ends[0]);
    }
    EXPECT(write(ends[1], data, size) == (ssize_t)size);
    EXPECT(as_pipe || lseek(ends[0], 0, SEEK_SET) == 0);
    EXPECT(dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
    EXPECT(close(ends[0]) == 0 && close(ends[1]) == 0);
}

static void drive_path(const char *path, size_t count, unsigned choice, int is_raw) {
    const char *paths[] = {path, path};
    fcovcp_reader_options *options = new_options(choice, is_raw);
    fcovcp_reader *reader = NULL;
    if (fcovcp_reader_create(options, paths, count, &reader) == FCOVCP_OK) {
        check_reader(reader);
    }
    expect_text(fcovcp_last_error());
    fcovcp_reader_destroy(reader);
    fcovcp_reader_options_destroy(options);
}

void drive_reader(const uint8_t *data, size_t size, int is_raw) {
    if (size == 0) {
        return;
    }
    unsigned choice = data[--size];
    int as_pipe = (choice & AS_PIPE) && size <= PIPE_CAPACITY;
    supply(data, size, as_pipe);
    drive_path("-", (choice & JOINED) && !as_pipe ? 2 : 1, choice, is_raw);
}

/* An empty part stands for a missing file. */
static void write_part(fcp_path path, const uint8_t *data, size_t size) {
    for (char *slash = path.text; (slash = strchr(slash, '/')) != NULL; *slash++ = '/') {
        *slash = '\0';
        (void)fcp_folder_create(path.text);
    }
    (void)remove(path.text);
    if (size > 0) {
        FILE *file = fopen(path.text, "wb");
        EXPECT(file && fwrite(data, size, 1, file) == 1 && fclose(file) == 0);
    }
}

void drive_folder(const uint8_t *data, size_t size, const char *const *names) {
    if (size == 0) {
        return;
    }
    unsigned choice = data[--size];
    char folder[32];
    (void)snprintf(folder, sizeof folder, "files-%d", (int)getpid());
    const uint8_t *end = data + size;
    for (const char *const *name = names; *name; name++) {
        const uint8_t *mark = memmem(data, (size_t)(end - data), "====", 4);
        write_part(fcp_path_join(folder, fcp_span_of(*name)), data,
                   (size_t)((mark ? mark : end) - data));
        data = mark ? mark + 4 : end;
    }
    fcp_path first = fcp_path_join(folder, fcp_span_of(*names));
    drive_path(choice & AS_PIPE ? folder : first.text, choice & JOINED ? 2 : 1, choice, 0);
}

#include "io/lab/lab.h"

#include "io/report/folder.h"
#include "os/path.h"

#include <stdio.h>

void save_as(const char *path, content *file) {
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[300];
        (void)snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        (void)fcp_folder_create(folder);
    }
    FILE *stream = NULL;
    ck_assert_int_eq(fcp_stream_open(path, "wb", &stream), 0);
    ck_assert(file->size == 0 || fwrite(file->bytes, file->size, 1, stream) == 1);
    ck_assert_int_eq(fclose(stream), 0);
    free(file->bytes);
    *file = (content){0};
}

void save_text_as(const char *path, const char *text) {
    content file = {0};
    put_bytes(&file, text, strlen(text));
    save_as(path, &file);
}

content content_of(const char *path) {
    size_t size = 0;
    char *bytes = get_file(path, &size);
    content file = {0};
    put_bytes(&file, bytes, size);
    free(bytes);
    return file;
}

void put_number(content *file, const char *type, double value) {
    size_t size = (size_t)(type[2] - '0');
    uint64_t bits = 0;
    if (type[1] != 'f') {
        bits = (uint64_t)(int64_t)value;
    } else if (size == 8) {
        memcpy(&bits, &value, 8);
    } else {
        float single = (float)value;
        uint32_t half = 0;
        memcpy(&half, &single, 4);
        bits = half;
    }
    unsigned char bytes[8];
    for (size_t i = 0; i < size; i++) {
        bytes[type[0] == '>' ? size - 1 - i : i] = (unsigned char)(bits >> 8 * i);
    }
    put_bytes(file, bytes, size);
}

void put_xdf_chunk(content *file, int tag, int stream, content *body) {
    put_text(file, "%s\4", file->size == 0 ? "XDF:" : "");
    put_number(file, "<u4", (double)body->size + 6);
    put_number(file, "<u2", tag);
    put_number(file, "<u4", stream);
    put_bytes(file, body->bytes, body->size);
    free(body->bytes);
    *body = (content){0};
}

double stored(size_t frame, size_t channel) {
    return (double)((frame * 7 + frame / 127 + channel * 31 + 1) % 127);
}

content stored_frames(const char *type, size_t frames, size_t channels) {
    content file = {0};
    for (size_t i = 0; i < frames * channels; i++) {
        put_number(&file, type, stored(i / channels, i % channels));
    }
    return file;
}

void check_samples(const recording *loaded, size_t index, size_t channel, size_t frames,
                   double gain) {
    ck_assert_uint_lt(index, loaded->channels);
    ck_assert_uint_eq(loaded->counts[index], frames);
    for (size_t i = 0; i < frames; i++) {
        double expected = stored(i, channel) * gain;
        if (!(fabs(loaded->samples[index][i] - expected) <= 1e-7 * fabs(expected))) {
            ck_abort_msg("sample %zu of channel %zu is %g, not %g", i, index,
                         loaded->samples[index][i], expected);
        }
    }
}

void check_channel(const recording *loaded, size_t index, const char *label, const char *unit) {
    ck_assert_uint_lt(index, loaded->channels);
    ck_assert_str_eq(fcovcp_reader_label(loaded->reader, index), label);
    ck_assert_str_eq(fcovcp_reader_unit(loaded->reader, index), unit);
}

void check_marker(const recording *loaded, size_t index, double onset, double duration,
                  const char *text) {
    ck_assert_uint_lt(index, fcovcp_reader_annotation_count(loaded->reader));
    ck_assert_str_eq(fcovcp_reader_annotation_text(loaded->reader, index), text);
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(loaded->reader, index), onset, 1e-6);
    ASSERT_CLOSE(fcovcp_reader_annotation_duration(loaded->reader, index), duration, 1e-6);
}

void check_gap(const recording *loaded, size_t index, size_t sample, double time) {
    ck_assert_uint_lt(index, loaded->gaps);
    ck_assert_uint_eq(loaded->gap_samples[index], sample);
    ASSERT_CLOSE(loaded->gap_times[index], time, 1e-6);
}

void check_spoilt_copies(const char *path) {
    enum {
        COPIES = 12,
        CHANGES = 30
    };
    double *noise = new_normals((size_t)COPIES * CHANGES, 1);
    size_t refused = 0;
    for (size_t copy = 0; copy < COPIES; copy++) {
        content file = content_of(path);
        for (size_t i = 0; i < CHANGES; i++) {
            size_t draw = (size_t)(fabs(noise[copy * CHANGES + i]) * 1e8);
            file.bytes[8 + draw % (file.size - 8)] = (char)(draw >> 20U);
        }
        save_as("spoilt", &file);
        refused += try_to_load("spoilt", (reading){0}) != FCOVCP_OK;
    }
    free(noise);
    ck_assert_uint_gt(refused, 0);
    ASSERT_OK(try_to_load(path, (reading){0}));
}

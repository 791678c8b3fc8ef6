/* Samples as .npy (format 1.0) or CSV. */
#include "core/error.h"
#include "core/memory.h"
#include "io/report/output.h"

#include <fcovcp/io/frames.h>
#include <float.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum {
    BLOCK_SAMPLES = 65536,
    /* The format asks for a multiple of 64. */
    NPY_HEADER_SIZE = 128
};

typedef struct {
    fcovcp_frames_fn source;
    void *context;
    int is_float;
    int is_npy;
    size_t count;
    size_t channels;
    double rate;
} frame_file;

static void write_npy_header(const frame_file *file, FILE *stream) {
    static const char start[] = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, NPY_HEADER_SIZE - 10, 0};
    char fields[NPY_HEADER_SIZE] = "";
    fcp_append(fields, sizeof fields,
               "{'descr': '%sf%d', 'fortran_order': False, 'shape': (%zu, %zu), }",
               __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? ">" : "<", file->is_float ? 4 : 8,
               file->count, file->channels);
    fcp_put(stream, start, sizeof start);
    fcp_print(stream, "%-*s\n", NPY_HEADER_SIZE - (int)sizeof start - 1, fields);
}

static void write_csv_header(const frame_file *file, FILE *stream) {
    fcp_print(stream, "time");
    for (size_t channel = 0; channel < file->channels; channel++) {
        fcp_print(stream, ",ch%zu", channel);
    }
    fcp_print(stream, "\n");
}

static void write_csv_rows(const frame_file *file, const double *samples, size_t first,
                           size_t count, FILE *stream) {
    for (size_t frame = first; frame < first + count; frame++) {
        if (file->rate > 0) {
            fcp_print(stream, "%.*g,", DBL_DIG, (double)frame / file->rate);
        }
        for (size_t channel = 0; channel < file->channels; channel++, samples++) {
            fcp_print(stream, "%.*g%c", file->is_float ? FLT_DECIMAL_DIG : DBL_DECIMAL_DIG,
                      file->is_float ? (double)(float)*samples : *samples,
                      channel + 1 < file->channels ? ',' : '\n');
        }
    }
}

static fcovcp_status narrow(const double *samples, size_t count, float *floats) {
    for (size_t i = 0; i < count; i++) {
        if (fabs(samples[i]) > FLT_MAX && isfinite(samples[i])) {
            return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "the sample %g does not fit a float",
                            samples[i]);
        }
        floats[i] = (float)samples[i];
    }
    return FCOVCP_OK;
}

static fcovcp_status write_frames(const void *context, FILE *stream) {
    const frame_file *file = context;
    size_t block = fcp_max(1, BLOCK_SAMPLES / file->channels);
    FCP_SCRATCH(scratch);
    double *samples = fcp_arena_doubles(&scratch, block, file->channels);
    float *floats = fcp_arena_take(&scratch, block * file->channels, sizeof *floats);
    if (!floats) {
        return FCOVCP_ERROR_MEMORY;
    }
    if (file->is_npy || file->rate > 0) {
        (file->is_npy ? write_npy_header : write_csv_header)(file, stream);
    }
    for (size_t first = 0; first < file->count && !ferror(stream); first += block) {
        size_t count = fcp_min(block, file->count - first);
        FCP_TRY(file->source(file->context, count, samples));
        FCP_TRY(narrow(samples, file->is_float ? count * file->channels : 0, floats));
        if (!file->is_npy) {
            write_csv_rows(file, samples, first, count, stream);
        } else if (file->is_float) {
            fcp_put(stream, floats, count * file->channels * sizeof *floats);
        } else {
            fcp_put(stream, samples, count * file->channels * sizeof *samples);
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_frames_save(fcovcp_frames_fn source, void *context, fcovcp_sample_type type,
                                 size_t count, size_t channels, double rate, const char *path) {
    FCP_REQUIRE_POINTER(source);
    FCP_REQUIRE_POINTER(path);
    FCP_REQUIRE(type == FCOVCP_SAMPLE_DOUBLE || type == FCOVCP_SAMPLE_FLOAT,
                "frames are saved as double or float, not as type %d", (int)type);
    FCP_REQUIRE(channels > 0, "a frame needs at least one channel");
    FCP_REQUIRE(isfinite(rate) && rate >= 0, "the rate must be finite and not negative, not %g",
                rate);
    if (fcp_times(fcp_times(fcp_max(count, 1), channels), sizeof(double)) > SIZE_MAX / 2) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "%zu frames of %zu channels are too many for a file", count, channels);
    }
    const char *extension = strrchr(path, '.');
    frame_file file = {.source = source,
                       .context = context,
                       .is_float = type == FCOVCP_SAMPLE_FLOAT,
                       .is_npy = extension && strcasecmp(extension, ".npy") == 0,
                       .count = count,
                       .channels = channels,
                       .rate = rate};
    return fcp_write_file(path, write_frames, &file);
}

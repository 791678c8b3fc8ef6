/* Making and freeing a stream. */
#include "basis/basis.h"
#include "core/check.h"
#include "core/error.h"
#include "stream/row.h"

#include <math.h>
#include <string.h>

enum {
    NUMBER_SIZE = 24
};

static fcovcp_status check_options(const fcp_input_options *input) {
    FCP_REQUIRE(!input->cube_root,
                "a stream cannot take the cube root, which needs the whole recording's median");
    FCP_REQUIRE(input->missing != FCOVCP_MISSING_FIT,
                "a stream cannot fit an epoch with missing samples; it skips the epoch");
    FCP_REQUIRE(input->grid_points == 0, "a stream's frames cannot lie on an uneven grid");
    FCP_REQUIRE(input->start < input->end, "the start, %g s, is not before the end, %g s",
                input->start, input->end);
    return FCOVCP_OK;
}

static fcovcp_status set_bands(fcovcp_stream *stream, const fcp_input_options *input, double rate) {
    fcp_epoching epoching;
    FCP_TRY(fcp_epoching_make(rate, input->epoch, &epoching));
    FCP_TRY(fcp_recipe_create(input, 0, FCP_SOURCE_RECORDING, rate, &stream->recipe));
    stream->band_count = stream->recipe->bands.count;
    stream->bands = fcp_arena_take(&stream->arena, stream->band_count, sizeof *stream->bands);
    if (!stream->bands) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t b = 0; b < stream->band_count; b++) {
        const fcp_fitted_band *band = &stream->recipe->bands.items[b];
        if (band->status != FCOVCP_OK) {
            return FCP_FAIL(band->status, "band %s: %s", band->name, band->error);
        }
        stream->bands[b] = (fcp_stream_band){band->name, band->basis, stream->columns, band->size};
        stream->columns += band->size;
    }
    return FCOVCP_OK;
}

/* In cycles an epoch. For a basis other than Fourier's that is the highest that the grid has. */
static size_t highest_harmonic(const fcovcp_stream *stream) {
    size_t highest = 0;
    for (size_t b = 0; b < stream->band_count; b++) {
        const fcovcp_basis *basis = stream->bands[b].basis;
        highest = fcp_max(highest,
                          fcp_basis_spectral_harmonic(basis, fcp_basis_spectral_size(basis) - 1));
    }
    return highest;
}

static fcovcp_status set_weights(fcovcp_stream *stream, const fcp_stream_band *band,
                                 fcovcp_detrend detrend) {
    const size_t points = stream->recipe->epoching.points;
    FCP_SCRATCH(scratch);
    double *matrix = fcp_arena_doubles(&scratch, band->size, points);
    if (!matrix) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_basis_projection_matrix(band->basis, matrix);
    for (size_t j = 0; j < band->size; j++) {
        fcp_weights_set_column(&stream->weights, band->offset + j, matrix + j * points, detrend);
    }
    return FCOVCP_OK;
}

static fcovcp_status set_channels(fcovcp_stream *stream, const char *const *labels) {
    stream->labels = fcp_arena_take(&stream->arena, stream->channels, sizeof *stream->labels);
    stream->skipped = fcp_arena_take(&stream->arena, stream->channels, sizeof *stream->skipped);
    if (!stream->skipped) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t c = 0; c < stream->channels; c++) {
        char number[NUMBER_SIZE] = "";
        fcp_append(number, sizeof number, "%zu", c);
        const char *label = labels && labels[c] ? labels[c] : number;
        const size_t size = strlen(label) + 1;
        char *copy = fcp_arena_take(&stream->arena, size, 1);
        if (!copy) {
            return FCOVCP_ERROR_MEMORY;
        }
        stream->labels[c] = memcpy(copy, label, size);
        atomic_init(&stream->skipped[c], 0);
    }
    return FCOVCP_OK;
}

static fcovcp_status set_up(fcovcp_stream *stream, const fcp_input_options *input, double rate,
                            const char *const *labels, size_t capacity) {
    FCP_TRY(set_bands(stream, input, rate));
    if (stream->channels > INT32_MAX || capacity > INT32_MAX) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu epochs of %zu channels are too many", capacity,
                        stream->channels);
    }
    FCP_TRY(fcp_weights_init(&stream->weights, stream->recipe->epoching.points, stream->columns,
                             highest_harmonic(stream), &stream->arena));
    FCP_TRY(fcp_accumulator_init(&stream->accumulator, &stream->weights, stream->channels,
                                 &stream->arena));
    for (size_t b = 0; b < stream->band_count; b++) {
        FCP_TRY(set_weights(stream, &stream->bands[b], input->detrend));
    }
    const size_t length = fcp_row_length(stream);
    stream->row = fcp_arena_zeros(&stream->arena, 1, length);
    FCP_TRY(fcp_ring_init(&stream->ring, capacity, length, &stream->arena));
    return set_channels(stream, labels);
}

fcovcp_status fcovcp_stream_create(const fcovcp_options *options, size_t channels,
                                   const char *const *labels, double rate, size_t capacity,
                                   fcovcp_retention retention, fcovcp_stream **stream) {
    FCP_REQUIRE_POINTER(stream);
    FCP_REQUIRE(channels > 0, "a stream needs at least one channel");
    FCP_REQUIRE(capacity > 0, "a stream needs room for at least one epoch");
    FCP_TRY(fcp_check_choice("retention", (int)retention, FCOVCP_RETENTION_WINDOW));
    const fcp_input_options *input = &fcp_options_or_default(options)->input;
    FCP_TRY(check_options(input));
    fcovcp_stream *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->start = input->start;
    made->end = input->end;
    made->retention = retention;
    made->channels = channels;
    made->last_time = -INFINITY;
    atomic_init(&made->epochs, 0);
    atomic_init(&made->left_out, 0);
    const fcovcp_status status = set_up(made, input, rate, labels, capacity);
    if (status == FCOVCP_OK) {
        *stream = made;
    } else {
        fcovcp_stream_destroy(made);
    }
    return status;
}

void fcovcp_stream_destroy(fcovcp_stream *stream) {
    if (stream) {
        fcp_recipe_destroy(stream->recipe);
        fcp_arena_release(&stream->arena);
        free(stream);
    }
}

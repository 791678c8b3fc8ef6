/* The frames of a matrix, which MATLAB stores column by column. */
#include "io/formats/eeglab/matlab.h"

#include <limits.h>

/* Sample f of channel c is element f * frame_step + c * channel_step from `start`. */
typedef struct {
    const char *start;
    size_t frame_step;
    size_t channel_step;
} view;

static fcovcp_status read_slab(const fcp_file_source *source, uint64_t first, size_t count) {
    fcp_matlab *file = source->state;
    int start[] = {0, 0, 0};
    int stride[] = {1, 1, 1};
    int shape[] = {(int)file->matrix->dims[0], (int)file->matrix->dims[1], 1};
    int axis = file->has_columns ? 0 : file->matrix->rank - 1;
    size_t unit = axis == 2 ? file->matrix->dims[1] : 1;
    start[axis] = (int)(first / unit);
    shape[axis] = (int)(count / unit);
    return fcp_matio_check(
        Mat_VarReadData(file->workspace.file, file->matrix, file->buffer, start, stride, shape));
}

/* matio reads a slab of the older form number by number, but a run at once. */
static fcovcp_status read_runs(const fcp_file_source *source, uint64_t first, size_t count,
                               const fcp_block *block) {
    fcp_matlab *file = source->state;
    mat_t *mat = file->workspace.file;
    size_t channels = source->channel_count;
    if (!file->has_columns) {
        return fcp_matio_check(Mat_VarReadDataLinear(
            mat, file->matrix, file->buffer, (int)(first * channels), 1, (int)(count * channels)));
    }
    size_t size = fcp_variable_element(file->matrix)->size;
    for (size_t i = 0; i < block->count; i++) {
        size_t place = fcp_block_place(source, block, i);
        FCP_TRY(fcp_matio_check(
            Mat_VarReadDataLinear(mat, file->matrix, file->buffer + place * count * size,
                                  (int)(place * file->matrix->dims[0] + first), 1, (int)count)));
    }
    return FCOVCP_OK;
}

static fcovcp_status find_frames(const fcp_file_source *source, uint64_t first, size_t count,
                                 const fcp_block *block, view *frames) {
    fcp_matlab *file = source->state;
    const matvar_t *matrix = file->matrix;
    size_t size = fcp_variable_element(matrix)->size;
    frames->frame_step = file->has_columns ? 1 : source->channel_count;
    frames->channel_step = file->has_columns ? matrix->dims[0] : 1;
    if (matrix->data) {
        frames->start = (const char *)matrix->data + first * frames->frame_step * size;
        return FCOVCP_OK;
    }
    char *buffer = fcp_grow(file->buffer, &file->capacity, count * source->channel_count, size);
    if (!buffer) {
        return FCOVCP_ERROR_MEMORY;
    }
    frames->start = file->buffer = buffer;
    frames->channel_step = file->has_columns ? count : 1;
    return Mat_GetVersion(file->workspace.file) == MAT_FT_MAT73
               ? read_slab(source, first, count)
               : read_runs(source, first, count, block);
}

static fcovcp_status fetch_frames(fcp_file_source *source, uint64_t first, size_t count,
                                  fcp_block *block) {
    const fcp_element *element = fcp_variable_element(((fcp_matlab *)source->state)->matrix);
    view frames;
    FCP_TRY(find_frames(source, first, count, block, &frames));
    for (size_t i = 0; i < block->count; i++) {
        size_t offset = fcp_block_place(source, block, i) * frames.channel_step * element->size;
        element->convert(frames.start + offset, frames.frame_step, block->values + block->starts[i],
                         1, count);
    }
    return FCOVCP_OK;
}

static fcovcp_status fetch_curves(fcp_file_source *source, uint64_t first, size_t count,
                                  fcp_block *block) {
    const matvar_t *matrix = ((fcp_matlab *)source->state)->matrix;
    const fcp_element *element = fcp_variable_element(matrix);
    for (size_t done = 0; done < count; done += source->points) {
        size_t row = (size_t)((first + done) / source->points);
        element->convert((const char *)matrix->data + row * element->size, matrix->dims[0],
                         block->values + done, 1, source->points);
    }
    return FCOVCP_OK;
}

/* For each part of a compressed matrix of the older form, matio would unpack all before it. */
static int must_be_whole(const fcp_file_source *source, const fcp_matlab *file) {
    enum mat_ft version = Mat_GetVersion(file->workspace.file);
    if (version == MAT_FT_MAT73) {
        return source->curves || (file->matrix->rank == 3 && source->points == 0);
    }
    return source->curves || version == MAT_FT_MAT4 ||
           file->matrix->compression != MAT_COMPRESSION_NONE ||
           fcp_variable_length(file->matrix) > INT_MAX;
}

fcovcp_status fcp_matlab_begin_matrix(fcp_file_source *source) {
    fcp_matlab *file = source->state;
    matvar_t *matrix = file->matrix;
    size_t length = fcp_variable_length(matrix);
    for (int axis = 0; axis < matrix->rank; axis++) {
        if (matrix->dims[axis] > INT_MAX) {
            return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "an axis is past the limit of %d", INT_MAX);
        }
    }
    /* Deflate shrinks nothing more than 1032 times, and a number takes a byte at least. */
    if (length / 1032 > source->bytes.size) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is damaged: it is too short for its matrix");
    }
    if (must_be_whole(source, file)) {
        FCP_TRY(fcp_workspace_load(&file->workspace, matrix));
        FCP_TRY(fcp_matio_check(!matrix->data));
    }
    if (matrix->data && matrix->nbytes / fcp_variable_element(matrix)->size < length) {
        return fcp_matio_check(1);
    }
    file->track.block_samples = matrix->data ? 0 : FCP_SCATTERED_BLOCK_SAMPLES;
    return fcp_track_begin(source, length / source->channel_count,
                           source->curves ? fetch_curves : fetch_frames);
}

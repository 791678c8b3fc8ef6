#include "io/source/array.h"

#include "core/memory.h"

enum {
    FEWEST_TILE_ROWS = 32
};

static void put_in_machine_order(const fcp_array_layout *layout, char *bytes, size_t count) {
    if (layout->swapped) {
        fcp_element_swap(layout->element, bytes, count);
    }
}

static fcovcp_status check_end(const fcp_file_source *source, const fcp_array *array) {
    if (array->layout.rows != FCP_ROWS_UNKNOWN) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is cut short, after %zu of %zu rows",
                        (size_t)array->rows_read, (size_t)array->layout.rows);
    }
    if (array->bytes->available == 0) {
        return FCOVCP_OK;
    }
    return fcp_source_note(source,
                           "the last %zu bytes are less than a frame and are left out; check the "
                           "sample type and the number of channels",
                           array->bytes->available);
}

static void convert_rows(const fcp_array *array, const char *from, size_t rows, double *to) {
    const fcp_array_layout *layout = &array->layout;
    if (layout->points == 1) {
        layout->element->convert(from, layout->channels, to, 1, rows);
        return;
    }
    for (size_t row = 0; row < rows; row++) {
        layout->element->convert(from + row * array->row_bytes, 1, to + row * layout->points, 1,
                                 layout->points);
    }
}

/* Converts and takes `rows` of the available bytes, as the block's rows from `first` on. */
static void take_rows(const fcp_file_source *source, const fcp_array *array, fcp_block *block,
                      size_t first, size_t rows) {
    const fcp_array_layout *layout = &array->layout;
    fcp_bytes *bytes = array->bytes;
    const size_t tile = fcp_max(FCP_FRAME_TILE_BYTES / array->row_bytes, FEWEST_TILE_ROWS);
    put_in_machine_order(layout, bytes->next, rows * layout->channels * layout->points);
    for (size_t row = first; row < first + rows; row += tile) {
        const size_t count = fcp_min(tile, first + rows - row);
        for (size_t i = 0; i < block->count; i++) {
            const size_t place = source->channels[block->wanted[i]].place;
            convert_rows(array, bytes->next + place * layout->points * layout->element->size, count,
                         block->values + block->starts[i] + row * layout->points);
        }
        fcp_bytes_take(bytes, count * array->row_bytes);
    }
}

/* Reads at most `rows`, and sets it to what had arrived. */
static fcovcp_status read_in_order(const fcp_file_source *source, const fcp_array *array,
                                   fcp_block *block, size_t *rows) {
    fcp_bytes *bytes = array->bytes;
    const size_t row_bytes = array->row_bytes;
    const size_t chunk =
        bytes->is_file ? fcp_max(FCP_FRAME_CHUNK_BYTES / row_bytes, FEWEST_TILE_ROWS) : *rows;
    FCP_TRY(fcp_bytes_fill(bytes, row_bytes, fcp_min(*rows, chunk) * row_bytes));
    uint64_t held = bytes->available;
    if (bytes->is_file && held >= row_bytes && bytes->size > bytes->position + held) {
        held = bytes->size - bytes->position;
    }
    *rows = held / row_bytes < *rows ? (size_t)(held / row_bytes) : *rows;
    if (*rows == 0) {
        return check_end(source, array);
    }
    FCP_TRY(fcp_block_shape(block, *rows * array->layout.points));
    for (size_t done = 0; done < *rows; done += chunk) {
        const size_t count = fcp_min(chunk, *rows - done);
        FCP_TRY(bytes->available < count * row_bytes
                    ? fcp_bytes_fetch(bytes, bytes->position, count * row_bytes)
                    : FCOVCP_OK);
        take_rows(source, array, block, done, count);
    }
    block->fraction = fcp_bytes_fraction(bytes);
    return FCOVCP_OK;
}

static fcovcp_status read_scattered(const fcp_file_source *source, const fcp_array *array,
                                    fcp_block *block, size_t rows) {
    const fcp_array_layout *layout = &array->layout;
    size_t size = layout->element->size;
    FCP_TRY(fcp_block_shape(block, rows * layout->points));
    for (size_t point = 0; point < layout->points; point++) {
        for (size_t i = 0; i < block->count; i++) {
            uint64_t run = point * layout->channels + source->channels[block->wanted[i]].place;
            uint64_t first = run * layout->rows + array->rows_read;
            FCP_TRY(fcp_bytes_fetch(array->bytes, array->first_byte + first * size, rows * size));
            put_in_machine_order(layout, array->bytes->next, rows);
            layout->element->convert(array->bytes->next, 1,
                                     block->values + block->starts[i] + point, layout->points,
                                     rows);
        }
    }
    block->fraction = (double)(array->rows_read + rows) / (double)layout->rows;
    return FCOVCP_OK;
}

void fcp_apply_gains(const fcp_file_source *source, fcp_block *block) {
    for (size_t i = 0; i < block->count; i++) {
        const fcp_file_channel *channel = &source->channels[block->wanted[i]];
        const double gain = channel->gain != 0 ? channel->gain : 1;
        const double offset = channel->offset;
        if (gain == 1 && offset == 0) {
            continue;
        }
        for (size_t j = block->starts[i]; j < block->starts[i + 1]; j++) {
            block->values[j] = block->values[j] * gain + offset;
        }
    }
}

double fcp_array_time(const fcp_array *array) {
    return array->stretch_time +
           (double)(array->rows_read - array->stretch_row) / array->rows_per_second;
}

void fcp_array_mark_gap(fcp_array *array, double seconds) {
    array->stretch_time = fcp_array_time(array) + seconds;
    array->stretch_row = array->rows_read;
    array->after_gap = 1;
}

fcovcp_status fcp_array_read(fcp_file_source *source, fcp_array *array, uint64_t end,
                             fcp_block *block) {
    const fcp_array_layout *layout = &array->layout;
    const size_t stored = layout->channels * layout->points;
    size_t rows =
        fcp_block_rows(block, stored, block->count * layout->points, array->rows_per_second);
    if (layout->fortran_order && (block->grain == 0 || layout->points > 1)) {
        rows = fcp_max(FCP_SCATTERED_BLOCK_SAMPLES / stored, 1);
    }
    end = end < layout->rows ? end : layout->rows;
    if (end <= array->rows_read) {
        return FCOVCP_OK;
    }
    rows = end - array->rows_read < rows ? (size_t)(end - array->rows_read) : rows;
    FCP_TRY(layout->fortran_order ? read_scattered(source, array, block, rows)
                                  : read_in_order(source, array, block, &rows));
    if (rows > 0) {
        fcp_apply_gains(source, block);
        block->time = fcp_array_time(array);
        block->duration = (double)rows / array->rows_per_second;
        block->after_gap = array->after_gap;
        array->after_gap = 0;
        array->rows_read += rows;
    }
    return FCOVCP_OK;
}

/* Compares the array with the file, and says how many rows are there if it can tell. */
static fcovcp_status check_size(const fcp_file_source *source, const fcp_array *array,
                                uint64_t *rows) {
    const fcp_bytes *bytes = array->bytes;
    if (!bytes->is_file) {
        return array->layout.fortran_order
                   ? FCP_FAIL(FCOVCP_ERROR_FORMAT, "an array in Fortran order, or with a row for "
                                                   "each channel, must be a file, not a pipe")
                   : FCOVCP_OK;
    }
    uint64_t held = bytes->size > bytes->position ? bytes->size - bytes->position : 0;
    *rows = held / array->row_bytes;
    if (array->layout.rows == FCP_ROWS_UNKNOWN) {
        return *rows > 0 ? FCOVCP_OK : FCP_FAIL(FCOVCP_ERROR_FORMAT, "it holds no whole frame");
    }
    if (*rows < array->layout.rows) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is cut short: there are bytes for %zu of %zu rows",
                        (size_t)*rows, (size_t)array->layout.rows);
    }
    *rows = array->layout.rows;
    uint64_t extra = held - *rows * array->row_bytes;
    return extra == 0
               ? FCOVCP_OK
               : fcp_source_note(source, "%zu bytes after the array are left out", (size_t)extra);
}

fcovcp_status fcp_array_begin(fcp_file_source *source, fcp_array *array, fcp_bytes *bytes,
                              fcp_array_layout layout) {
    size_t samples = fcp_times(layout.channels, layout.points);
    if (samples == 0 || source->channel_count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it has no channel");
    }
    if (samples > FCP_MAX_RECORD_SAMPLES) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "a row of %zu channels x %zu points is past the limit of %d samples",
                        layout.channels, layout.points, FCP_MAX_RECORD_SAMPLES);
    }
    layout.fortran_order = layout.fortran_order && samples > 1;
    double rate = source->channels[0].rate;
    *array = (fcp_array){.layout = layout,
                         .bytes = bytes,
                         .first_byte = bytes->position,
                         .row_bytes = samples * layout.element->size,
                         .rows_per_second = rate > 0 ? rate / (double)layout.points : 1};
    uint64_t rows = 0;
    FCP_TRY(check_size(source, array, &rows));
    source->points = layout.has_epochs ? layout.points : source->points;
    source->duration = (double)rows / array->rows_per_second;
    return FCOVCP_OK;
}

fcovcp_status fcp_array_open_bare(fcp_file_source *source, fcp_array_layout layout) {
    const fcp_read_settings *settings = source->settings;
    if (settings->curves && !layout.has_epochs) {
        layout.points = layout.channels;
        layout.channels = 1;
        layout.has_epochs = 1;
    }
    source->curves = layout.has_epochs && (settings->curves || settings->rate == 0);
    double rate = source->curves ? (double)layout.points : settings->rate;
    fcp_span none = fcp_span_of("");
    for (size_t i = 0; i < layout.channels; i++) {
        FCP_TRY(fcp_source_add_channel(source, none, none,
                                       (fcp_file_channel){.rate = rate, .place = i}));
    }
    return fcp_array_begin(source, source->state, &source->bytes, layout);
}

fcovcp_status fcp_array_read_bare(fcp_file_source *source, fcp_block *block) {
    return fcp_array_read(source, source->state, FCP_ROWS_UNKNOWN, block);
}

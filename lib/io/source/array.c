#include "io/source/array.h"

#include "core/memory.h"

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

/* Reads at most `rows`, and sets it to what had arrived. */
static fcovcp_status read_in_order(const fcp_file_source *source, const fcp_array *array,
                                   fcp_block *block, size_t *rows) {
    const fcp_array_layout *layout = &array->layout;
    fcp_bytes *bytes = array->bytes;
    FCP_TRY(fcp_bytes_fill(bytes, array->row_bytes, *rows * array->row_bytes));
    *rows = fcp_min(*rows, bytes->available / array->row_bytes);
    if (*rows == 0) {
        return check_end(source, array);
    }
    FCP_TRY(fcp_block_shape(block, *rows * layout->points));
    put_in_machine_order(layout, bytes->next, *rows * layout->channels * layout->points);
    for (size_t i = 0; i < block->count; i++) {
        convert_rows(array,
                     bytes->next + source->channels[block->wanted[i]].place * layout->points *
                                       layout->element->size,
                     *rows, block->values + block->starts[i]);
    }
    fcp_bytes_take(bytes, *rows * array->row_bytes);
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
    size_t aim = layout->fortran_order ? FCP_SCATTERED_BLOCK_SAMPLES : FCP_BLOCK_SAMPLES;
    size_t rows = fcp_max(aim / (layout->channels * layout->points), 1);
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

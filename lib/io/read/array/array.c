#include "io/read/array/array.h"

#include "core/memory.h"

typedef struct {
    fcp_array_layout layout;
    uint64_t first_byte;
    uint64_t rows_read;
    size_t row_bytes;
    double rows_per_second;
} array_state;

static void put_in_machine_order(const fcp_array_layout *layout, char *bytes, size_t count) {
    if (layout->swapped) {
        fcp_element_swap(layout->element, bytes, count);
    }
}

static fcovcp_status check_end(const fcp_file_source *source, const array_state *array) {
    if (array->layout.rows != FCP_ROWS_UNKNOWN) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is cut short, after %zu of %zu rows",
                        (size_t)array->rows_read, (size_t)array->layout.rows);
    }
    if (source->bytes.available == 0) {
        return FCOVCP_OK;
    }
    return fcp_source_note(source,
                           "the last %zu bytes are less than a frame and are left out; check the "
                           "sample type and the number of channels",
                           source->bytes.available);
}

static void convert_rows(const array_state *array, const char *from, size_t rows, double *to) {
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
static fcovcp_status read_in_order(fcp_file_source *source, fcp_block *block, size_t *rows) {
    const array_state *array = source->state;
    const fcp_array_layout *layout = &array->layout;
    fcp_bytes *bytes = &source->bytes;
    FCP_TRY(fcp_bytes_fill(bytes, array->row_bytes, *rows * array->row_bytes));
    *rows = fcp_min(*rows, bytes->available / array->row_bytes);
    if (*rows == 0) {
        return check_end(source, array);
    }
    FCP_TRY(fcp_block_shape(block, *rows * layout->points));
    put_in_machine_order(layout, bytes->next, *rows * layout->channels * layout->points);
    for (size_t i = 0; i < block->count; i++) {
        convert_rows(array, bytes->next + block->wanted[i] * layout->points * layout->element->size,
                     *rows, block->values + block->starts[i]);
    }
    fcp_bytes_take(bytes, *rows * array->row_bytes);
    block->fraction = fcp_bytes_fraction(bytes);
    return FCOVCP_OK;
}

static fcovcp_status read_scattered(fcp_file_source *source, fcp_block *block, size_t rows) {
    const array_state *array = source->state;
    const fcp_array_layout *layout = &array->layout;
    size_t size = layout->element->size;
    FCP_TRY(fcp_block_shape(block, rows * layout->points));
    for (size_t point = 0; point < layout->points; point++) {
        for (size_t i = 0; i < block->count; i++) {
            uint64_t run = point * layout->channels + block->wanted[i];
            uint64_t first = run * layout->rows + array->rows_read;
            FCP_TRY(fcp_bytes_fetch(&source->bytes, array->first_byte + first * size, rows * size));
            put_in_machine_order(layout, source->bytes.next, rows);
            layout->element->convert(source->bytes.next, 1,
                                     block->values + block->starts[i] + point, layout->points,
                                     rows);
        }
    }
    block->fraction = (double)(array->rows_read + rows) / (double)layout->rows;
    return FCOVCP_OK;
}

static fcovcp_status read_array(fcp_file_source *source, fcp_block *block) {
    array_state *array = source->state;
    const fcp_array_layout *layout = &array->layout;
    size_t aim = layout->fortran_order ? FCP_SCATTERED_BLOCK_SAMPLES : FCP_BLOCK_SAMPLES;
    size_t rows = fcp_max(aim / (layout->channels * layout->points), 1);
    uint64_t left = layout->rows - array->rows_read;
    if (left == 0) {
        return FCOVCP_OK;
    }
    rows = left < rows ? (size_t)left : rows;
    FCP_TRY(layout->fortran_order ? read_scattered(source, block, rows)
                                  : read_in_order(source, block, &rows));
    block->time = (double)array->rows_read / array->rows_per_second;
    block->duration = (double)rows / array->rows_per_second;
    array->rows_read += rows;
    return FCOVCP_OK;
}

/* Compares the array with the file, and says how many rows are there if it can tell. */
static fcovcp_status check_size(const fcp_file_source *source, const array_state *array,
                                uint64_t *rows) {
    const fcp_bytes *bytes = &source->bytes;
    if (!bytes->is_file) {
        return array->layout.fortran_order
                   ? FCP_FAIL(FCOVCP_ERROR_FORMAT,
                              "an array in Fortran order must be a file, not a pipe")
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

static fcovcp_status describe(fcp_file_source *source, array_state *array) {
    const fcp_array_layout *layout = &array->layout;
    double rate = source->settings->rate;
    source->points = layout->has_epochs ? layout->points : 0;
    source->curves = layout->has_epochs && (source->settings->curves || rate == 0);
    rate = source->curves ? (double)layout->points : rate;
    array->rows_per_second = rate > 0 ? rate / (double)layout->points : 1;
    fcp_span none = fcp_span_of("");
    for (size_t i = 0; i < layout->channels; i++) {
        FCP_TRY(fcp_source_add_channel(source, none, none,
                                       (fcp_file_channel){.rate = rate, .place = i}));
    }
    uint64_t rows = 0;
    FCP_TRY(check_size(source, array, &rows));
    source->duration = (double)rows / array->rows_per_second;
    return FCOVCP_OK;
}

fcovcp_status fcp_array_open(fcp_file_source *source, fcp_array_layout layout) {
    if (source->settings->curves && !layout.has_epochs) {
        layout.points = layout.channels;
        layout.channels = 1;
        layout.has_epochs = 1;
    }
    size_t samples = fcp_times(layout.channels, layout.points);
    if (samples > FCP_MAX_RECORD_SAMPLES) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "a row of %zu channels x %zu points is past the limit of %d samples",
                        layout.channels, layout.points, FCP_MAX_RECORD_SAMPLES);
    }
    layout.fortran_order = layout.fortran_order && samples > 1;
    array_state *array = source->state = fcp_calloc(1, sizeof *array);
    if (!array) {
        return FCOVCP_ERROR_MEMORY;
    }
    array->layout = layout;
    array->first_byte = source->bytes.position;
    array->row_bytes = samples * layout.element->size;
    source->read = read_array;
    return describe(source, array);
}

fcovcp_status fcp_raw_open(fcp_file_source *source) {
    static const fcp_element TYPES[] = {[FCOVCP_SAMPLE_DOUBLE] = {'f', 8, NULL},
                                        [FCOVCP_SAMPLE_FLOAT] = {'f', 4, NULL},
                                        [FCOVCP_SAMPLE_INT16] = {'i', 2, NULL},
                                        [FCOVCP_SAMPLE_INT32] = {'i', 4, NULL}};
    const fcp_element *type = &TYPES[source->settings->raw_type];
    return fcp_array_open(source,
                          (fcp_array_layout){.element = fcp_element_find(type->kind, type->size),
                                             .rows = FCP_ROWS_UNKNOWN,
                                             .channels = source->settings->raw_channels,
                                             .points = 1});
}

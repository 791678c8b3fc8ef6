/* NumPy's .npy: an array of numbers with one to three axes. */
#include "io/source/npy_header.h"

static fcovcp_status find_shape(const fcp_npy_header *header, fcp_array_layout *layout) {
    if (header->axes == 0 || header->axes > FCP_NPY_AXES) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its array has %zu axes, and must have 1 to %d",
                        header->axes, FCP_NPY_AXES);
    }
    const double *shape = header->shape;
    if (shape[0] == 0 || shape[1] == 0 || shape[2] == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its array is empty");
    }
    layout->rows = (uint64_t)shape[0];
    layout->channels = shape[1] < (double)SIZE_MAX ? (size_t)shape[1] : SIZE_MAX;
    layout->points = shape[2] < (double)SIZE_MAX ? (size_t)shape[2] : SIZE_MAX;
    layout->has_epochs = header->axes == FCP_NPY_AXES;
    layout->fortran_order = header->fortran_order;
    return FCOVCP_OK;
}

static fcovcp_status open_npy(fcp_file_source *source) {
    fcp_npy_header header;
    fcp_array_layout layout = {0};
    FCP_TRY(fcp_npy_read_header(&source->bytes, &header));
    FCP_TRY(fcp_npy_find_element(header.type, &layout));
    FCP_TRY(find_shape(&header, &layout));
    if (layout.has_epochs || source->settings->curves || layout.channels <= layout.rows) {
        return fcp_array_open_bare(source, layout);
    }
    const size_t rows = (size_t)layout.rows;
    const size_t columns = layout.channels;
    if (fcp_rows_are_channels(rows, columns)) {
        layout.rows = columns;
        layout.channels = rows;
        layout.fortran_order = !layout.fortran_order;
        FCP_TRY(fcp_source_note_turned(source, rows, columns));
        return fcp_array_open_bare(source, layout);
    }
    FCP_TRY(fcp_array_open_bare(source, layout));
    return fcp_source_note(source,
                           "it is read as %zu samples of %zu channels; if the channels are its "
                           "rows, save the transpose",
                           rows, columns);
}

const fcp_format fcp_npy_format = {
    .open = open_npy,
    .read = fcp_array_read_bare,
    .state_size = sizeof(fcp_array),
    .takes_curves = 1,
};

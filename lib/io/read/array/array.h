/* A binary array of rows x channels x points. In a plain recording a row is a frame, with one point
 * for each channel; otherwise it is an epoch. */
#ifndef FCP_IO_READ_ARRAY_ARRAY_H
#define FCP_IO_READ_ARRAY_ARRAY_H

#include "io/read/array/element.h"
#include "io/read/source.h"

/* For raw frames, which go on until the input ends. */
#define FCP_ROWS_UNKNOWN UINT64_MAX

typedef struct {
    const fcp_element *element;
    int swapped;
    /* Whether the row is the fastest index and the point the slowest, and not the reverse. */
    int fortran_order;
    uint64_t rows;
    size_t channels;
    size_t points;
    int has_epochs;
} fcp_array_layout;

/* Makes `source` read such an array from where its bytes now stand. With the curves setting, the
 * channels of a plain recording become the points of one channel. */
fcovcp_status fcp_array_open(fcp_file_source *source, fcp_array_layout layout);

#endif

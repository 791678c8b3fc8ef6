/* The header of a .npy file, which is a recording itself or a side file of one. */
#ifndef FCP_IO_SOURCE_NPY_HEADER_H
#define FCP_IO_SOURCE_NPY_HEADER_H

#include "io/source/array.h"

enum {
    FCP_NPY_AXES = 3
};

typedef struct {
    /* The dtype, such as "<i2". It points into the bytes, and lasts until they are next filled. */
    fcp_span type;
    int fortran_order;
    /* 1 for an axis that the array does not have. `axes` may be more than are kept. */
    double shape[FCP_NPY_AXES];
    size_t axes;
    /* One bit for each of the three keys. */
    unsigned keys_met;
} fcp_npy_header;

/* Reads the header, but does not check the signature. The bytes then stand at the array. */
fcovcp_status fcp_npy_read_header(fcp_bytes *bytes, fcp_npy_header *header);

/* Sets the layout's element and byte order from a dtype of numbers. */
fcovcp_status fcp_npy_find_element(fcp_span type, fcp_array_layout *layout);

#endif

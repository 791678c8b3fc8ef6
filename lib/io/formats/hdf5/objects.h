/* Reading HDF5, in the decoder alone. */
#ifndef FCP_IO_FORMATS_HDF5_OBJECTS_H
#define FCP_IO_FORMATS_HDF5_OBJECTS_H

#include "core/memory.h"
#include "io/source/source.h"

#include <hdf5.h>

void fcp_hdf5_release(hid_t *object);

/* Declares an identifier of any kind, which is closed when its scope ends. */
#define FCP_HDF5(name) __attribute__((cleanup(fcp_hdf5_release))) hid_t name

/* Opens the source's file, also while another program has it open. */
fcovcp_status fcp_hdf5_open_file(const fcp_file_source *source, hid_t *file);

/* Fails with FCOVCP_ERROR_FORMAT: `what`, and HDF5's word on its last failure. */
fcovcp_status fcp_hdf5_fail(const char *what);

/* Opens a group or a dataset; negative if there is none. A link into another file is followed only
 * into the source's folder or below, and samples that lie outside HDF5's files are refused. A
 * dataset keeps `cache_bytes` of its chunks, or with 0 the usual amount. */
fcovcp_status fcp_hdf5_open(const fcp_file_source *source, hid_t parent, const char *name,
                            size_t cache_bytes, hid_t *object);

/* Fails if any object of the source's file lies in another file. */
fcovcp_status fcp_hdf5_check_contained(const fcp_file_source *source);

/* The value of an attribute; else `otherwise`, or "". */
double fcp_hdf5_number(hid_t object, const char *name, double otherwise);
const char *fcp_hdf5_text(hid_t object, const char *name, fcp_arena *arena);

/* A dataset of one axis, or a scalar, in `arena`. */
typedef struct {
    /* One of the two is set, unless the dataset is absent or is of another kind. */
    double *numbers;
    const char **texts;
    size_t count;
} fcp_hdf5_list;

/* Reads at most `most` items. */
fcovcp_status fcp_hdf5_read_list(const fcp_file_source *source, hid_t parent, const char *name,
                                 size_t most, fcp_arena *arena, fcp_hdf5_list *list);

#endif

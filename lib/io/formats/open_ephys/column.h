/* A .npy side file of one axis: sample numbers, times, states or texts. */
#ifndef FCP_IO_FORMATS_OPEN_EPHYS_COLUMN_H
#define FCP_IO_FORMATS_OPEN_EPHYS_COLUMN_H

#include "io/source/array.h"

typedef struct {
    fcp_bytes bytes;
    /* Its element is NULL if the items are texts. */
    fcp_array_layout layout;
    size_t item_bytes;
    uint64_t first_byte;
    /* 0 also if the file is absent. */
    uint64_t length;
} fcp_column;

void fcp_column_close(fcp_column *column);

/* Declares a column that is closed when its scope ends. */
#define FCP_COLUMN(name) __attribute__((cleanup(fcp_column_close))) fcp_column name = {0}

/* Opens the file `name` in `folder`, which the header at `header` names, if it exists. */
fcovcp_status fcp_column_open(const fcp_file_source *source, const char *header, const char *folder,
                              const char *name, fcp_column *column);

/* Opens the sample numbers of a stream or of its events, in either layout. */
fcovcp_status fcp_column_open_numbers(const fcp_file_source *source, const char *header,
                                      const char *folder, fcp_column *column);

/* The items must exist, and be of the kind that is asked for. A text lasts until the next call. */
fcovcp_status fcp_column_numbers(fcp_column *column, uint64_t first, size_t count, double *values);
fcovcp_status fcp_column_text(fcp_column *column, uint64_t index, fcp_span *text);

#endif

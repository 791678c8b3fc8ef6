/* What the reader asks of a file, and what it gets back. */
#ifndef FCP_IO_SOURCE_BLOCK_H
#define FCP_IO_SOURCE_BLOCK_H

#include <fcovcp/common.h>

typedef struct {
    /* The file's channels that are asked for. */
    const size_t *wanted;
    size_t count;
    /* The samples of wanted[i] are values[starts[i]] up to values[starts[i + 1]]. */
    size_t *starts;
    double *values;
    size_t capacity;
    /* In the file's own time. The duration is 0 at the end of the file. */
    double time;
    double duration;
    int after_gap;
    /* The share of the file that has now been read. */
    double fraction;
} fcp_block;

/* Makes room for `total` samples. */
fcovcp_status fcp_block_reserve(fcp_block *block, size_t total);

/* Makes room for `samples` of each channel, and sets the starts. */
fcovcp_status fcp_block_shape(fcp_block *block, size_t samples);

#endif

/* What the reader asks of a file, and what it gets back. */
#ifndef FCP_IO_SOURCE_BLOCK_H
#define FCP_IO_SOURCE_BLOCK_H

#include <fcovcp/common.h>

typedef struct {
    /* The file's channels that are asked for. */
    const size_t *wanted;
    size_t count;
    /* If not 0, the whole input is being read, and blocks are best large and a multiple of this
     * many seconds. See fcp_block_rows(). */
    double grain;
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

/* How many rows, such as frames or records, the next block should have; at least 1. A row has
 * `stored` samples in the file and `wanted` in the block. */
size_t fcp_block_rows(const fcp_block *block, size_t stored, size_t wanted, double rows_per_second);

/* Makes room for `total` samples. */
fcovcp_status fcp_block_reserve(fcp_block *block, size_t total);

/* Makes room for `samples` of each channel, and sets the starts. */
fcovcp_status fcp_block_shape(fcp_block *block, size_t samples);

#endif

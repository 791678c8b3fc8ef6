/* The one loop that takes a reader's blocks into a dataset. */
#ifndef FCP_IO_RUN_POUR_H
#define FCP_IO_RUN_POUR_H

#include <fcovcp/dataset.h>
#include <fcovcp/io/reader.h>

typedef struct {
    fcovcp_reader *reader;
    /* Its channel i is the reader's channel `first` + i; see fcp_pour_add_channels(). */
    fcovcp_dataset *dataset;
    size_t first;
    size_t count;
    /* Reading stops at this time, in seconds. It may be INFINITY. */
    double end;
    /* The length of the dataset's epochs, or 0. Blocks of whole epochs are the fastest. */
    double epoch;
    /* As in fcovcp_options_set_threads(). */
    size_t threads;
    /* The samples are shown to fcovcp_dataset_survey(), and not appended. */
    int surveys;

    /* Optional. Called on the caller's thread after each block, while no other thread uses the
     * dataset or the reader. `time` is where the appended samples end. */
    fcovcp_status (*after_block)(void *context, double time);
    /* Optional. Told the fraction read after each block, and asked after a signal on a pipe. */
    fcovcp_progress_fn progress;
    void *context;
} fcp_pour;

/* Adds `count` channels of `reader` from `first` on to `dataset`, with no samples. */
fcovcp_status fcp_pour_add_channels(const fcovcp_reader *reader, size_t first, size_t count,
                                    fcovcp_dataset *dataset);

/* Reads from the start of the input, and marks its gaps. Afterwards the reader has no block at
 * hand, and gives all its channels again. */
fcovcp_status fcp_pour_all(const fcp_pour *pour);

#endif

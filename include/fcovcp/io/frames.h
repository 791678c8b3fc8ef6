/** @file
 * Writing samples as .npy or CSV, a block at a time.
 */
#ifndef FCOVCP_IO_FRAMES_H
#define FCOVCP_IO_FRAMES_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** Writes the next `count` interleaved `frames`. Any status but ::FCOVCP_OK ends the
 * call that asked, with that status. */
typedef fcovcp_status (*fcovcp_frames_fn)(void *context, size_t count, double *frames);

/** Saves `count` frames of `channels` samples from `source`, with the precision of `type`, which is
 * ::FCOVCP_SAMPLE_DOUBLE or ::FCOVCP_SAMPLE_FLOAT.
 *
 * A `path` that ends in ".npy" gets that format, and any other gets CSV. With a positive `rate`, in
 * Hz, CSV has a header and a column of times; with 0 it has the samples alone. The file is replaced
 * only once the new one is whole. */
FCOVCP_API fcovcp_status fcovcp_frames_save(fcovcp_frames_fn source, void *context,
                                            fcovcp_sample_type type, size_t count, size_t channels,
                                            double rate, const char *path);

FCOVCP_END_DECLS

#endif

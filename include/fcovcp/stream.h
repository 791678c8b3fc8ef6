/** @file
 * Live input: frames go in on one thread, and epochs come out on any other.
 *
 * A stream cuts epochs as a ::fcovcp_dataset does and keeps only their coefficients, for each
 * channel and band, in memory that is fixed when it is made.
 *
 * One thread at a time *pushes*: it calls fcovcp_stream_push() and fcovcp_stream_mark_gap(). These
 * two take no lock, allocate nothing and make no system call. They return a status but leave
 * fcovcp_last_error() as it is, since a thread's first message may allocate. Meanwhile any number
 * of threads may make the calls that take a `const` stream, and they never hold up the pusher.
 */
#ifndef FCOVCP_STREAM_H
#define FCOVCP_STREAM_H

#include <fcovcp/dataset.h>

FCOVCP_BEGIN_DECLS

/** The coefficients of the epochs of a live recording. */
typedef struct fcovcp_stream fcovcp_stream;

/** What a stream does once it holds as many epochs as its capacity. */
typedef enum fcovcp_retention {
    FCOVCP_RETENTION_LIMIT = 0,  /**< It refuses further frames. */
    FCOVCP_RETENTION_WINDOW = 1, /**< Each new epoch replaces the oldest. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_RETENTION_MAX_ENUM = 0x7FFFFFFF
} fcovcp_retention;

/** Makes a stream of `channels` channels at `rate` Hz with room for `capacity` epochs. `labels` has
 * one for each channel; where it or a label is NULL, the label is the channel's number.
 *
 * From `options` it takes the bands, the epoch length, the start, the end and the detrending. It
 * refuses what needs an epoch or the recording as a whole: the cube root, ::FCOVCP_MISSING_FIT and
 * an uneven grid. */
FCOVCP_API fcovcp_status fcovcp_stream_create(const fcovcp_options *options, size_t channels,
                                              const char *const *labels, double rate,
                                              size_t capacity, fcovcp_retention retention,
                                              fcovcp_stream **stream);

/** Ends a stream, once no thread and no monitor uses it. */
FCOVCP_API void fcovcp_stream_destroy(fcovcp_stream *stream);

/** Takes any number of `frames`. Channel c of frame f is sample
 * `f * frame_stride + c * channel_stride`: the strides are (channels, 1) for interleaved frames.
 * The coefficients are the same to the last bit however the frames are split between calls.
 *
 * Where a channel is constant over an epoch, or has a NaN or an infinity in it, that epoch of that
 * channel is skipped and counted. At a limit, the frames that fit are kept and the rest give
 * ::FCOVCP_ERROR_FULL. A NULL pointer, an unknown `type` or strides past the address space give
 * ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_stream_push(fcovcp_stream *stream, const void *samples,
                                            fcovcp_sample_type type, size_t frames,
                                            size_t frame_stride, size_t channel_stride);

/** Discards the unfinished epoch, and says that the next frame is at `time` seconds. The first
 * frame is at 0 unless this is called before it. A `time` that is not finite, or is before the
 * start of the last finished epoch, gives ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_stream_mark_gap(fcovcp_stream *stream, double time);

/** The number of epochs finished so far, which is the number of the next one. Those that a window
 * has let go, and those before the options' start, are counted. */
FCOVCP_API size_t fcovcp_stream_epoch_count(const fcovcp_stream *stream);

/** How many epochs of `channel` have been skipped so far. */
FCOVCP_API size_t fcovcp_stream_skipped_count(const fcovcp_stream *stream, size_t channel);

/** Copies the epochs that the stream holds, with their numbers and times, into a new `dataset` for
 * fcovcp_detect_dataset(). It ends at the newest epoch; the oldest are left out if a window lets
 * them go during the call. */
FCOVCP_API fcovcp_status fcovcp_stream_snapshot(const fcovcp_stream *stream,
                                                fcovcp_dataset **dataset);

FCOVCP_END_DECLS

#endif

/** @file
 * Live input: frames go in on one thread, and epochs come out on any other.
 *
 * A stream cuts epochs as a ::fcovcp_dataset does and keeps only their coefficients, for each
 * channel and band, in memory that is fixed when it is made.
 *
 * One thread at a time *pushes*: it calls fcovcp_stream_push(), fcovcp_stream_push_channels(),
 * fcovcp_stream_mark_gap() and fcovcp_stream_mark_lost(). These four take no lock, allocate nothing
 * and make no system call. They return a status but leave fcovcp_last_error() as it is, since a
 * thread's first message may allocate. Meanwhile any number of threads may make the calls that take
 * a `const` stream, and they never hold up the pusher.
 *
 * A *frame* is one sample of every channel.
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

/** Makes a stream, and allocates all the memory that it will use.
 * @param options It reads the bands, the epoch length, the start, the end and the detrending; NULL
 * for the defaults. The cube root, ::FCOVCP_MISSING_FIT and an uneven grid are refused, since they
 * need more than the current frame.
 * @param channels The number of channels; at least 1.
 * @param labels A name for each channel, which is copied. Where this or a name is NULL, the channel
 * is named by its number from 0.
 * @param rate Frames a second.
 * @param capacity How many epochs it holds; at least 1.
 * @param retention What happens when it holds that many. With ::FCOVCP_RETENTION_WINDOW it runs
 * without end.
 * @param[out] stream The new stream, to be freed with fcovcp_stream_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_BAND for a band that the rate cannot
 * give, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_stream_create(const fcovcp_options *options, size_t channels,
                                              const char *const *labels, double rate,
                                              size_t capacity, fcovcp_retention retention,
                                              fcovcp_stream **stream);

/** Frees a stream. Stop the pusher and free the stream's monitors first.
 * @param stream The stream, or NULL. */
FCOVCP_API void fcovcp_stream_destroy(fcovcp_stream *stream);

/** @name The pushing thread
 * @{ */
/** Takes frames from one array. The coefficients are the same to the last bit however the frames
 * are split between calls. An epoch in which a channel is constant, or has a NaN or an infinity,
 * is counted by fcovcp_stream_skipped_count().
 * @param stream The stream.
 * @param samples Channel c of frame f is at `f * frame_stride + c * channel_stride`. They are not
 * needed after the call. May be NULL if there are no frames.
 * @param type The type of the samples.
 * @param frames How many frames there are; any number.
 * @param frame_stride In samples: the number of channels for interleaved frames, and 1 where one
 * channel follows another.
 * @param channel_stride In samples: 1 for interleaved frames, and the length of a channel where one
 * follows another.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_FULL if the stream has reached its limit, and then the frames
 * that fitted are kept; or ::FCOVCP_ERROR_ARGUMENT, and then none is. */
FCOVCP_API fcovcp_status fcovcp_stream_push(fcovcp_stream *stream, const void *samples,
                                            fcovcp_sample_type type, size_t frames,
                                            size_t frame_stride, size_t channel_stride);

/** Takes frames from an array for each channel, as JUCE and Open Ephys hold them. In all else it is
 * fcovcp_stream_push(), and the two may be mixed.
 * @param stream The stream.
 * @param channels For each channel of the stream, a pointer to its consecutive samples. In C, cast
 * a `const float **` to this type. May be NULL if there are no frames.
 * @param type The type of the samples.
 * @param frames How many samples of each channel are valid.
 * @return As for fcovcp_stream_push(). A NULL among the pointers is ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_stream_push_channels(fcovcp_stream *stream,
                                                     const void *const *channels,
                                                     fcovcp_sample_type type, size_t frames);

/** Discards the unfinished epoch and sets the clock, so that no epoch spans a gap. The first frame
 * is at 0 unless this is called before it.
 * @param stream The stream.
 * @param time When the next frame was sampled, in seconds.
 * @return ::FCOVCP_OK, or ::FCOVCP_ERROR_ARGUMENT for a time that is not finite or is before the
 * start of the last finished epoch. */
FCOVCP_API fcovcp_status fcovcp_stream_mark_gap(fcovcp_stream *stream, double time);

/** Says that frames were lost. It is fcovcp_stream_mark_gap() for a host that counts frames: the
 * unfinished epoch is discarded, and the clock moves on by the time that they would have taken.
 * @param stream The stream.
 * @param frames How many are missing before the next one. With 0 nothing happens, so a host may
 * call it for every block.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_stream_mark_lost(fcovcp_stream *stream, size_t frames);
/** @} */

/** @name Any thread
 * @{ */
/** Counts the finished epochs, with those that a window has let go and those before the options'
 * start.
 * @param stream The stream.
 * @return The count, which is also the number of the next epoch. */
FCOVCP_API size_t fcovcp_stream_epoch_count(const fcovcp_stream *stream);

/** Counts the epochs in which a channel was constant or not finite, as when a lead falls off. A
 * monitor skips both kinds. A snapshot keeps a constant epoch as a dataset does, and its result
 * warns of it.
 * @param stream The stream.
 * @param channel The channel's number from 0.
 * @return The count so far. */
FCOVCP_API size_t fcovcp_stream_skipped_count(const fcovcp_stream *stream, size_t channel);

/** Copies the epochs that the stream holds, with their numbers and times, for
 * fcovcp_detect_dataset(). The copy ends at the newest epoch; the oldest are left out if a window
 * lets them go during the call.
 * @param stream The stream.
 * @param[out] dataset The copy, to be freed with fcovcp_dataset_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_stream_snapshot(const fcovcp_stream *stream,
                                                fcovcp_dataset **dataset);
/** @} */

FCOVCP_END_DECLS

#endif

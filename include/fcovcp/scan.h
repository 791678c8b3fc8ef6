/** @file
 * One timeline of a real recording: when it changed, where, in what and by how much.
 *
 * A scan allows for the wander and the artefacts of real recordings, and searches all channels and
 * bands together. It reads these options: the bands, `epoch_length`, `start`, `end`, `missing`,
 * `alpha`, `min_change`, `min_duration`, `threads` and the progress callback. The events keep no
 * pointer to the data or the options. Flat and missing stretches are left out with a warning. The
 * answer does not depend on units, or on the number of threads.
 *
 * The calls that give events can fail with:
 * - ::FCOVCP_ERROR_TOO_FEW_EPOCHS if the recording cannot hold two states of `min_duration`;
 * - ::FCOVCP_ERROR_FLAT or ::FCOVCP_ERROR_NOT_FINITE if no channel has a signal;
 * - ::FCOVCP_ERROR_BAND if no band fits any channel;
 * - ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_MEMORY, ::FCOVCP_ERROR_THREAD or
 *   ::FCOVCP_ERROR_CANCELLED.
 */
#ifndef FCOVCP_SCAN_H
#define FCOVCP_SCAN_H

#include <fcovcp/dataset.h>
#include <fcovcp/event.h>

FCOVCP_BEGIN_DECLS

/** Scans a recording in memory.
 * @param options How to scan; NULL for the defaults.
 * @param samples Channel c of frame f is sample `f * frame_stride + c * channel_stride`.
 * @param type How the samples are stored.
 * @param frames The number of samples in each channel.
 * @param channels The number of channels. Their labels are their numbers.
 * @param frame_stride `channels` for interleaved frames, and 1 for one channel after another.
 * @param channel_stride 1 for interleaved frames, and `frames` for one channel after another.
 * @param rate Frames a second.
 * @param[out] events What was found; free it with fcovcp_events_destroy().
 * @return ::FCOVCP_OK, or a status listed at the top of this file. */
FCOVCP_API fcovcp_status fcovcp_scan(const fcovcp_options *options, const void *samples,
                                     fcovcp_sample_type type, size_t frames, size_t channels,
                                     size_t frame_stride, size_t channel_stride, double rate,
                                     fcovcp_events **events);

/** Scans a dataset, for labels, mixed rates and gaps.
 * @param options How to scan; NULL for the defaults. The bands, the epochs, the start and the end
 * are the dataset's own.
 * @param dataset Channels of samples or curves. Ready-made coefficients have no frequencies, and
 * are left out with a warning.
 * @param[out] events What was found; free it with fcovcp_events_destroy().
 * @return ::FCOVCP_OK, or a status listed at the top of this file. */
FCOVCP_API fcovcp_status fcovcp_scan_dataset(const fcovcp_options *options,
                                             const fcovcp_dataset *dataset, fcovcp_events **events);

/** Scans a recording that does not fit in memory. Add the channels to its dataset, and call
 * fcovcp_scanner_compact() after every few seconds or minutes of samples. It then holds about
 * 250 bytes for each channel and epoch in the default bands. */
typedef struct fcovcp_scanner fcovcp_scanner;

/** Makes a scanner with an empty dataset.
 * @param options How to scan; NULL for the defaults. They are copied.
 * @param[out] scanner The new scanner, to be freed with fcovcp_scanner_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_scanner_create(const fcovcp_options *options,
                                               fcovcp_scanner **scanner);

/** Frees a scanner and its dataset. Events that it gave stay valid.
 * @param scanner The scanner, or NULL. */
FCOVCP_API void fcovcp_scanner_destroy(fcovcp_scanner *scanner);

/** Gives the dataset that takes the channels, samples and gaps.
 * @param scanner The scanner.
 * @return The dataset. It belongs to the scanner, so do not destroy it. */
FCOVCP_API fcovcp_dataset *fcovcp_scanner_dataset(fcovcp_scanner *scanner);

/** Moves the finished epochs out of the dataset, into a form a quarter of the size. How often it is
 * called does not change the answer, and it reports no progress.
 * @param scanner The scanner, whose dataset no other thread may use meanwhile.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_STATE if a channel was added since the first epochs were
 * moved, or an epoch since fcovcp_scanner_run(); ::FCOVCP_ERROR_BAND; ::FCOVCP_ERROR_ARGUMENT,
 * ::FCOVCP_ERROR_MEMORY or ::FCOVCP_ERROR_THREAD. */
FCOVCP_API fcovcp_status fcovcp_scanner_compact(fcovcp_scanner *scanner);

/** Scans all that has been appended. The recording then counts as ended: after a failure the call
 * may be made again, but no more epochs can be added.
 * @param scanner The scanner, whose dataset is compacted first.
 * @param[out] events What was found; free it with fcovcp_events_destroy().
 * @return ::FCOVCP_OK, a status listed at the top of this file, or one of
 * fcovcp_scanner_compact(). */
FCOVCP_API fcovcp_status fcovcp_scanner_run(fcovcp_scanner *scanner, fcovcp_events **events);

FCOVCP_END_DECLS

#endif

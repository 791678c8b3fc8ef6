/** @file
 * Live input from a file, a pipe or the network, and alarms as lines of text.
 *
 * A *feed* takes what a ::fcovcp_reader reads into a ::fcovcp_stream, one epoch at a time. Any
 * monitor can follow that stream:
 *
 * @code
 * while ((status = fcovcp_feed_next(feed)) == FCOVCP_OK && !fcovcp_feed_at_end(feed)) {
 *     status = fcovcp_monitor_update(monitor);
 * }
 * @endcode
 */
#ifndef FCOVCP_IO_LIVE_H
#define FCOVCP_IO_LIVE_H

#include <fcovcp/io/report.h>
#include <fcovcp/monitor.h>

FCOVCP_BEGIN_DECLS

/** A stream, and the reader that fills it. */
typedef struct fcovcp_feed fcovcp_feed;

/** Opens a stream of Lab Streaming Layer (LSL) as a reader, with the stream's labels, units and
 * rate. Marker channels are read only when they are selected.
 *
 * Times count from the first sample. Gaps are found in the raw time stamps, with a tolerance that
 * adapts to their jitter. When the sender stops, fcovcp_reader_next() waits for a stream of the
 * same name, and goes on after a gap; it fails with ::FCOVCP_ERROR_FORMAT if the channels or the
 * rate have changed. Each of these events adds a note. Like a pipe, the stream can be read only
 * once.
 *
 * liblsl starts threads of its own, reads its usual `lsl_api.cfg`, and logs to standard error.
 * @param options It reads the selection of channels, the rate, whether to ignore times, and the
 * interrupt callback; NULL for the defaults. That callback is asked about once a second or more
 * often while nothing comes, and may read the notes. It is the only way to end a wait early.
 * @param name The stream's name, or its source's id.
 * @param first_wait How many seconds to search for it now. A search takes at least one.
 * @param wait After so many seconds without a sample the input ends; `INFINITY` for never.
 * @param[out] reader The new reader, to be freed with fcovcp_reader_destroy().
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_FILE if it is not found, and then the message lists the
 * streams that are; ::FCOVCP_ERROR_ARGUMENT, also if several have this name, or if neither it nor
 * the options give a rate; ::FCOVCP_ERROR_FORMAT if it sends text, or if the library was built
 * without liblsl; ::FCOVCP_ERROR_CANCELLED or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_reader_create_lsl(const fcovcp_reader_options *options,
                                                  const char *name, double first_wait, double wait,
                                                  fcovcp_reader **reader);

/** @name Feeding a stream
 * @{ */
/** Makes a stream with the labels and the rate of `reader`. Nothing is read yet.
 * @param options As for fcovcp_stream_create(); NULL for the defaults. Input that is already cut
 * into epochs keeps them, and curves take the band `full` unless another is named.
 * @param reader Channels that were selected must have one rate. If none were, those at the rate
 * that carries the most samples are taken, with a note. It must outlive the feed, and nothing else
 * may read from it meanwhile. The feed begins with its next block.
 * @param capacity How many of the latest epochs the stream holds; at least 1. That is enough for a
 * monitor that is updated after each epoch.
 * @param[out] feed The new feed, to be freed with fcovcp_feed_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT for an unknown rate or a selection of mixed rates,
 * or a status of fcovcp_stream_create(). */
FCOVCP_API fcovcp_status fcovcp_feed_create(const fcovcp_options *options, fcovcp_reader *reader,
                                            size_t capacity, fcovcp_feed **feed);

/** Frees a feed and its stream, but not its reader. Free the stream's monitors first.
 * @param feed The feed, or NULL. */
FCOVCP_API void fcovcp_feed_destroy(fcovcp_feed *feed);

/** Reads until the stream has one more epoch or the input ends, and marks the gaps on the way. It
 * waits for a pipe or the network.
 * @param feed The feed.
 * @return ::FCOVCP_OK, also at the end; ::FCOVCP_ERROR_CANCELLED if the reader's interrupt callback
 * or the options' progress callback ended a wait, and then the call may be repeated;
 * ::FCOVCP_ERROR_FORMAT if the input goes back in time; or a status of fcovcp_reader_next(). */
FCOVCP_API fcovcp_status fcovcp_feed_next(fcovcp_feed *feed);

/** Tells whether the input has ended.
 * @param feed The feed.
 * @return 1 if the last fcovcp_feed_next() met the end of the input or the options' end time, and
 * so added no epoch; else 0. */
FCOVCP_API int fcovcp_feed_at_end(const fcovcp_feed *feed);

/** Gives the stream, for a monitor or a snapshot.
 * @param feed The feed.
 * @return The stream, which belongs to the feed. */
FCOVCP_API const fcovcp_stream *fcovcp_feed_stream(const fcovcp_feed *feed);
/** @} */

/** Called by fcovcp_reader_monitor() after each epoch. It may take the alarms and retrain.
 * @param context As given to that call.
 * @param stream It holds the latest epochs, as many as a training needs.
 * @param monitor It has read the new epoch.
 * @return ::FCOVCP_OK to go on. Any other status ends the reading and is passed on. */
typedef fcovcp_status (*fcovcp_epoch_fn)(void *context, const fcovcp_stream *stream,
                                         fcovcp_monitor *monitor);

/** Runs a feed and a monitor of its own. It returns at the end of the input, after the options' end
 * time, or when `on_epoch` leaves the monitor finished.
 * @param reader As for fcovcp_feed_create().
 * @param options For the stream and the monitor; NULL for the defaults.
 * @param training As for fcovcp_monitor_create().
 * @param horizon As for fcovcp_monitor_create().
 * @param on_epoch Called after each epoch.
 * @param context Passed to `on_epoch`; may be NULL.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_TOO_FEW_EPOCHS if the input ends before any training is
 * complete; or a status of the feed, the monitor or `on_epoch`. */
FCOVCP_API fcovcp_status fcovcp_reader_monitor(fcovcp_reader *reader, const fcovcp_options *options,
                                               size_t training, size_t horizon,
                                               fcovcp_epoch_fn on_epoch, void *context);

/** Writes one line about a watch, and flushes the file.
 * @param watch The watch.
 * @param format ::FCOVCP_FORMAT_TABLE for its alarm as a sentence, ::FCOVCP_FORMAT_JSON for the
 * alarm as an object, or ::FCOVCP_FORMAT_WARNINGS for why it could not be trained. If it has no
 * alarm, or no such fault, nothing is written.
 * @param file Open for writing.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_MEMORY or ::FCOVCP_ERROR_FILE. */
FCOVCP_API fcovcp_status fcovcp_watch_print(const fcovcp_watch *watch, fcovcp_format format,
                                            FILE *file);

/** Gives the line of fcovcp_watch_print() to a callback. Use it on Windows, where a `FILE` belongs
 * to one C runtime.
 * @param watch The watch.
 * @param format As for fcovcp_watch_print().
 * @param write Called once, or not at all if there is nothing to write.
 * @param context Passed to `write`; may be NULL.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_MEMORY, ::FCOVCP_ERROR_FILE, or
 * what `write` returned. */
FCOVCP_API fcovcp_status fcovcp_watch_write(const fcovcp_watch *watch, fcovcp_format format,
                                            fcovcp_write_fn write, void *context);

FCOVCP_END_DECLS

#endif

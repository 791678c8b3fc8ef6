/** @file
 * Monitoring a file or a pipe as it is read, and writing alarms.
 */
#ifndef FCOVCP_IO_LIVE_H
#define FCOVCP_IO_LIVE_H

#include <fcovcp/io/report.h>
#include <fcovcp/monitor.h>

FCOVCP_BEGIN_DECLS

/** Told of each new epoch, once `monitor` has read it from `stream`. It may take the alarms and
 * retrain; the stream holds as many epochs as a training needs. Any status but ::FCOVCP_OK ends the
 * reading and is passed on. */
typedef fcovcp_status (*fcovcp_epoch_fn)(void *context, const fcovcp_stream *stream,
                                         fcovcp_monitor *monitor);

/** Feeds the remaining blocks of `reader` to a stream and a monitor of its own; see
 * fcovcp_monitor_create(). The channels must have one rate. Input that is cut into epochs already
 * keeps them.
 *
 * It returns at the end of the input, after the options' end time, or when `on_epoch` leaves the
 * monitor finished. If that is before any training is complete, it fails with
 * ::FCOVCP_ERROR_TOO_FEW_EPOCHS. */
FCOVCP_API fcovcp_status fcovcp_reader_monitor(fcovcp_reader *reader, const fcovcp_options *options,
                                               size_t training, size_t horizon,
                                               fcovcp_epoch_fn on_epoch, void *context);

/** Writes one line to `file` and flushes it: the alarm of `watch` as a sentence
 * (::FCOVCP_FORMAT_TABLE) or as an object (::FCOVCP_FORMAT_JSON), or why it could not be trained
 * (::FCOVCP_FORMAT_WARNINGS). Where there is no such thing it writes nothing. */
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

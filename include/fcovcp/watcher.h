/** @file
 * The continuous monitor: a live alarm that needs no horizon and does not tire.
 *
 * A watcher is the live form of a scan. It reads a ::fcovcp_stream, learns how the recording
 * wanders as it goes, and compares the last few epochs with those before them in power, shape and
 * coupling. It raises one alarm for a change, settles into the new state and goes on. A loud
 * stretch of up to six epochs is reported as a burst, and a channel that goes flat or missing as a
 * lead that fell off. It starts to watch after 58 epochs. Its memory is fixed, and the time for an
 * epoch does not grow.
 *
 * Its calls allocate and may take milliseconds, so they do not belong on the pushing thread. One
 * thread at a time may use a watcher. To test one planned stretch at a fixed level of significance,
 * see monitor.h.
 */
#ifndef FCOVCP_WATCHER_H
#define FCOVCP_WATCHER_H

#include <fcovcp/event.h>
#include <fcovcp/stream.h>

FCOVCP_BEGIN_DECLS

/** Watches all channels and bands of a stream, without end. */
typedef struct fcovcp_watcher fcovcp_watcher;

/** Told of an alarm, a burst or a lead, inside fcovcp_watcher_update() and on its thread. It may
 * call the getters, but must not update or free the watcher.
 * @param context As given to fcovcp_watcher_set_event_callback().
 * @param event What happened; see fcovcp_event_kind_of(). It lasts until the callback returns.
 * @param events The list that names its channels and bands. */
typedef void (*fcovcp_event_fn)(void *context, const fcovcp_event *event,
                                const fcovcp_events *events);

/** Makes a watcher. It begins at the oldest epoch that the stream holds or comes to hold.
 * @param options It reads `false_alarms` and `min_change`; NULL for the defaults. The bands and
 * epochs are the stream's.
 * @param stream It must outlive the watcher, and may have several. To run without end, give it
 * ::FCOVCP_RETENTION_WINDOW and room for the epochs between two updates.
 * @param[out] watcher The new watcher, to be freed with fcovcp_watcher_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_BAND or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_watcher_create(const fcovcp_options *options,
                                               const fcovcp_stream *stream,
                                               fcovcp_watcher **watcher);

/** Frees a watcher and its events.
 * @param watcher The watcher, or NULL. */
FCOVCP_API void fcovcp_watcher_destroy(fcovcp_watcher *watcher);

/** Sets what is called for each alarm, burst and lead. They are in fcovcp_watcher_events() too.
 * @param watcher The watcher.
 * @param on_event The callback, or NULL for none, which is the default.
 * @param context Passed to it; may be NULL. It must last while the callback is set.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_watcher_set_event_callback(fcovcp_watcher *watcher,
                                                           fcovcp_event_fn on_event, void *context);

/** Reads the epochs that the stream had finished when the call began. It never waits, and what it
 * finds does not depend on how often it is called, unless the stream lets epochs go unread.
 * @param watcher The watcher.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_STATE from inside the callback; ::FCOVCP_ERROR_ARGUMENT; or
 * ::FCOVCP_ERROR_MEMORY, after which the next call takes up the work again and loses nothing. */
FCOVCP_API fcovcp_status fcovcp_watcher_update(fcovcp_watcher *watcher);

/** Gives what the last update found: alarms (::FCOVCP_EVENT_STEP) and leads as its events, and the
 * bursts that ended.
 * @param watcher The watcher.
 * @return The list, which belongs to the watcher. The next update empties it. */
FCOVCP_API const fcovcp_events *fcovcp_watcher_events(const fcovcp_watcher *watcher);

/** Tells how near the watcher is to an alarm at the newest epoch, for a host to draw.
 * @param watcher The watcher.
 * @return The evidence of a change over its threshold, so that 1 raises an alarm. It is 0 while the
 * watcher learns or settles. */
FCOVCP_API double fcovcp_watcher_level(const fcovcp_watcher *watcher);

/** Gives that level for each epoch that the last update read.
 * @param watcher The watcher.
 * @param[out] count The number of those epochs; may be NULL.
 * @return A row for each, with the time at which it ends and its level (`count` x 2). They belong
 * to the watcher, and last until the next update. */
FCOVCP_API const double *fcovcp_watcher_levels(const fcovcp_watcher *watcher, size_t *count);

/** Tells whether the newest epoch could raise an alarm.
 * @param watcher The watcher.
 * @return 1, or 0 while the watcher learns at the start, while it settles for 32 epochs after an
 * alarm, and while that change goes on growing. */
FCOVCP_API int fcovcp_watcher_is_watching(const fcovcp_watcher *watcher);

/** Counts the epochs that the stream let go before the watcher could read them.
 * @param watcher The watcher.
 * @return The count. If it grows, update more often or give the stream more capacity. */
FCOVCP_API size_t fcovcp_watcher_missed_count(const fcovcp_watcher *watcher);

FCOVCP_END_DECLS

#endif

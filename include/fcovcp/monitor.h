/** @file
 * Alarms while a recording runs.
 *
 * A monitor reads a ::fcovcp_stream. It learns each channel and band from some *training* epochs,
 * in which nothing should change, and then checks each of the next *horizon* epochs at a cost that
 * does not grow. If nothing changes, the chance of any alarm over the horizon is about the options'
 * alpha, shared evenly between the channels and bands; with ::FCOVCP_ADJUST_NONE each has alpha to
 * itself. A clear change is found as quickly late in the horizon as early.
 *
 * Its calls allocate and may take milliseconds, so they do not belong on the pushing thread. One
 * thread at a time may use a monitor and its watches.
 */
#ifndef FCOVCP_MONITOR_H
#define FCOVCP_MONITOR_H

#include <fcovcp/stream.h>

FCOVCP_BEGIN_DECLS

/** The fewest epochs that a monitor can train on. */
#define FCOVCP_MIN_TRAINING 20

/** A sequential test of every channel and band of a stream. */
typedef struct fcovcp_monitor fcovcp_monitor;

/** The test of one channel and band. It belongs to its monitor and lasts as long. Without
 * fcovcp_monitor_set_renewal() it raises at most one alarm for each training. */
typedef struct fcovcp_watch fcovcp_watch;

/** What a monitor does with the next epoch. */
typedef enum fcovcp_phase {
    FCOVCP_PHASE_FINISHED = 0, /**< Nothing, until fcovcp_monitor_retrain(). */
    FCOVCP_PHASE_TRAINING = 1, /**< It learns from it. */
    FCOVCP_PHASE_WATCHING = 2, /**< It checks it. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_PHASE_MAX_ENUM = 0x7FFFFFFF
} fcovcp_phase;

/** Told of an alarm, inside fcovcp_monitor_update() and on its thread. It may call the getters and
 * fcovcp_monitor_take_alarm(), but must not update, retrain or free the monitor.
 * @param context As given to fcovcp_monitor_set_alarm_callback().
 * @param watch The watch that raised the alarm. */
typedef void (*fcovcp_alarm_fn)(void *context, const fcovcp_watch *watch);

/** @name The monitor
 * @{ */
/** Makes a monitor. It trains on the first epochs that the stream still holds or comes to hold.
 * @param options It reads alpha and its adjustment, capping, whitening, principal components, the
 * long-run covariance, the correction, how the null law is drawn, and the threads and progress
 * callback for training; NULL for the defaults. The options that ask for another test are refused:
 * a joint one, a weight, another target, statistic or method, dropped outliers, a tolerance, and
 * the removal of changes in the mean.
 * @param stream It must outlive the monitor, and may have several.
 * @param training How many epochs to learn from; at least ::FCOVCP_MIN_TRAINING.
 * @param horizon How many epochs to check after them; at least 1.
 * @param[out] monitor The new monitor, to be freed with fcovcp_monitor_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY.
 */
FCOVCP_API fcovcp_status fcovcp_monitor_create(const fcovcp_options *options,
                                               const fcovcp_stream *stream, size_t training,
                                               size_t horizon, fcovcp_monitor **monitor);

/** Frees a monitor and its watches.
 * @param monitor The monitor, or NULL. */
FCOVCP_API void fcovcp_monitor_destroy(fcovcp_monitor *monitor);

/** Lets one horizon follow another without a pause, each with its own alpha. Set it before the
 * first training ends.
 *
 * Each watch trains again on the last epochs of a horizon, which it has checked meanwhile. After an
 * alarm it trains again on the epochs that follow. It keeps watching during those, and can raise
 * another alarm once the first event is over. A watch whose training failed tries again on the next
 * epochs.
 * @param monitor The monitor.
 * @param enabled Not 0 to renew. By default the monitor finishes with its horizon.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_monitor_set_renewal(fcovcp_monitor *monitor, int enabled);

/** Has fcovcp_monitor_update() call back at each alarm, in the order of time. The alarms can still
 * be taken with fcovcp_monitor_take_alarm().
 * @param monitor The monitor.
 * @param on_alarm The callback, or NULL for none, which is the default.
 * @param context Passed to it; may be NULL.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_monitor_set_alarm_callback(fcovcp_monitor *monitor,
                                                           fcovcp_alarm_fn on_alarm, void *context);

/** Reads the epochs that the stream had finished when the call began, unless the monitor finishes
 * first. It never waits, and its alarms do not depend on how often it is called.
 *
 * Epochs that a window has let go are passed over and counted, and count toward neither training
 * nor the horizon. A channel and band that cannot be learnt has its own status, and the others go
 * on.
 * @param monitor The monitor.
 * @return ::FCOVCP_OK. If no channel and band can be learnt from the first training: the status of
 * the first, and the monitor is finished. After ::FCOVCP_ERROR_MEMORY or ::FCOVCP_ERROR_CANCELLED
 * the next call takes up the work again. ::FCOVCP_ERROR_STATE inside the alarm callback. */
FCOVCP_API fcovcp_status fcovcp_monitor_update(fcovcp_monitor *monitor);

/** Takes the oldest alarm that has not been taken yet. With renewal, a watch that raises a second
 * alarm before its first is taken comes once, with the second; the callback is told of both.
 * @param monitor The monitor.
 * @return The watch that raised it, or NULL. */
FCOVCP_API const fcovcp_watch *fcovcp_monitor_take_alarm(fcovcp_monitor *monitor);

/** Forgets the training and the alarms, and starts again with a new horizon and a new alpha.
 * Nothing is watched until the new training is complete; fcovcp_monitor_set_renewal() leaves no
 * such pause.
 * @param monitor The monitor.
 * @param epoch The first epoch to train on. It may lie ahead, or in the past that the stream still
 * holds; an older one means the oldest held.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, or ::FCOVCP_ERROR_STATE inside the alarm callback.
 */
FCOVCP_API fcovcp_status fcovcp_monitor_retrain(fcovcp_monitor *monitor, size_t epoch);

/** Tells what it does with the next epoch.
 * @param monitor The monitor.
 * @return The phase. */
FCOVCP_API fcovcp_phase fcovcp_monitor_phase(const fcovcp_monitor *monitor);

/** Tells how far it has read.
 * @param monitor The monitor.
 * @return The number of the epoch that it reads next. */
FCOVCP_API size_t fcovcp_monitor_next_epoch(const fcovcp_monitor *monitor);

/** Counts the horizons that it has checked to their end.
 * @param monitor The monitor.
 * @return The count since it was made. */
FCOVCP_API size_t fcovcp_monitor_horizon_count(const fcovcp_monitor *monitor);

/** Counts the epochs that the stream let go before the monitor could read them.
 * @param monitor The monitor.
 * @return The count. If it grows, update more often or give the stream more capacity. */
FCOVCP_API size_t fcovcp_monitor_missed_count(const fcovcp_monitor *monitor);

/** Counts the watches.
 * @param monitor The monitor.
 * @return The channels times the bands. */
FCOVCP_API size_t fcovcp_monitor_watch_count(const fcovcp_monitor *monitor);

/** Gives a watch. They come channel by channel, and within a channel band by band.
 * @param monitor The monitor.
 * @param index Below fcovcp_monitor_watch_count().
 * @return The watch, which belongs to the monitor, or NULL. */
FCOVCP_API const fcovcp_watch *fcovcp_monitor_watch_at(const fcovcp_monitor *monitor, size_t index);
/** @} */

/** @name One channel and band
 * @{ */
/** Names the channel.
 * @param watch The watch.
 * @return Its label in the stream. */
FCOVCP_API const char *fcovcp_watch_channel(const fcovcp_watch *watch);

/** Names the band.
 * @param watch The watch.
 * @return A name such as "theta" or "4:8". */
FCOVCP_API const char *fcovcp_watch_band(const fcovcp_watch *watch);

/** Tells whether the last training succeeded. A channel that dies later raises no alarm: see
 * fcovcp_stream_skipped_count().
 * @param watch The watch.
 * @return ::FCOVCP_OK; ::FCOVCP_ERROR_TOO_FEW_EPOCHS if more than half of the training epochs were
 * skipped; ::FCOVCP_ERROR_FLAT if they do not vary; or another cause. */
FCOVCP_API fcovcp_status fcovcp_watch_status(const fcovcp_watch *watch);

/** Explains a failed status.
 * @param watch The watch.
 * @return A sentence that lasts until the next training, or NULL. */
FCOVCP_API const char *fcovcp_watch_error(const fcovcp_watch *watch);

/** Tells how near the watch is to an alarm, for a host to draw. It follows every epoch that is
 * checked, also after an alarm.
 * @param watch The watch.
 * @return The evidence of a change over its threshold: at least 0, and above 1 at an alarm. */
FCOVCP_API double fcovcp_watch_level(const fcovcp_watch *watch);

/** Tells which epoch raised the last alarm.
 * @param watch The watch.
 * @return Its number, or 0 if there has been no alarm. */
FCOVCP_API size_t fcovcp_watch_alarm_epoch(const fcovcp_watch *watch);

/** Tells when the last alarm was raised.
 * @param watch The watch.
 * @return The end of that epoch in seconds, gaps counted, or 0 without an alarm. */
FCOVCP_API double fcovcp_watch_alarm_time(const fcovcp_watch *watch);

/** Estimates where the change behind the last alarm began. It is sought among the epochs checked,
 * at most four times as far back as the training is long.
 * @param watch The watch.
 * @return The number of the first epoch after the change, or 0 without an alarm. */
FCOVCP_API size_t fcovcp_watch_change_epoch(const fcovcp_watch *watch);

/** Estimates when that change began.
 * @param watch The watch.
 * @return The start of that epoch in seconds, gaps counted, or 0 without an alarm. */
FCOVCP_API double fcovcp_watch_change_time(const fcovcp_watch *watch);
/** @} */

FCOVCP_END_DECLS

#endif

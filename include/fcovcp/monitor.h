/** @file
 * Alarms while a recording runs.
 *
 * A monitor reads a ::fcovcp_stream. It learns each channel and band from some *training* epochs,
 * in which nothing should change, and then checks each of the next *horizon* epochs at a cost that
 * does not grow. If nothing changes, the chance of any alarm over the horizon is the options'
 * alpha, shared evenly between the channels and bands; with ::FCOVCP_ADJUST_NONE each has alpha to
 * itself.
 *
 * Its calls allocate and may take milliseconds, so they do not belong on the pushing thread.
 */
#ifndef FCOVCP_MONITOR_H
#define FCOVCP_MONITOR_H

#include <fcovcp/stream.h>

FCOVCP_BEGIN_DECLS

/** The fewest epochs that a monitor can train on. */
#define FCOVCP_MIN_TRAINING 20

/** A sequential test of every channel and band of a stream. */
typedef struct fcovcp_monitor fcovcp_monitor;

/** The test of one channel and band. It belongs to its monitor and lasts as long, and it raises at
 * most one alarm for each training. */
typedef struct fcovcp_watch fcovcp_watch;

/** What a monitor does with the next epoch. */
typedef enum fcovcp_phase {
    FCOVCP_PHASE_FINISHED = 0, /**< Nothing, until fcovcp_monitor_retrain(). */
    FCOVCP_PHASE_TRAINING = 1, /**< It learns from it. */
    FCOVCP_PHASE_WATCHING = 2, /**< It checks it. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_PHASE_MAX_ENUM = 0x7FFFFFFF
} fcovcp_phase;

/** @name The monitor
 * @{ */
/** Makes a monitor that trains on the first `training` epochs that `stream` still holds or comes to
 * hold, and checks the `horizon` after them. The stream must outlive it, and may have several.
 *
 * From `options` it takes alpha and its adjustment, capping, whitening, principal components, the
 * long-run covariance, the correction, and how the null law is drawn. Capping, whitening and
 * components are fitted in training and then stay fixed. It refuses the options that ask for
 * another test: a joint one, a weight, another target, statistic or method, dropped outliers, a
 * tolerance, and the removal of changes in the mean. */
FCOVCP_API fcovcp_status fcovcp_monitor_create(const fcovcp_options *options,
                                               const fcovcp_stream *stream, size_t training,
                                               size_t horizon, fcovcp_monitor **monitor);

/** Ends a monitor. */
FCOVCP_API void fcovcp_monitor_destroy(fcovcp_monitor *monitor);

/** Reads the epochs that the stream had finished when the call began, up to the end of the horizon.
 * It never waits, and its alarms do not depend on how often it is called.
 *
 * Epochs that a window has let go are passed over and counted, and count toward neither training
 * nor the horizon. A channel and band that cannot be learnt has its own status and the others go
 * on; when none can be, the call fails with the first cause and the monitor is finished. After any
 * other failure the next call takes up the work again. */
FCOVCP_API fcovcp_status fcovcp_monitor_update(fcovcp_monitor *monitor);

/** The next watch whose alarm has not been taken yet, oldest first, or NULL. */
FCOVCP_API const fcovcp_watch *fcovcp_monitor_take_alarm(fcovcp_monitor *monitor);

/** Forgets the training and the alarms, and trains anew from `epoch` on, with a new horizon and a
 * new alpha to spend. The epoch may lie ahead, or in the past that the stream still holds; an older
 * one means the oldest held. */
FCOVCP_API fcovcp_status fcovcp_monitor_retrain(fcovcp_monitor *monitor, size_t epoch);

/** The phase. */
FCOVCP_API fcovcp_phase fcovcp_monitor_phase(const fcovcp_monitor *monitor);
/** The number of the epoch that it reads next. */
FCOVCP_API size_t fcovcp_monitor_next_epoch(const fcovcp_monitor *monitor);
/** How many epochs the stream has let go before the monitor could read them. */
FCOVCP_API size_t fcovcp_monitor_missed_count(const fcovcp_monitor *monitor);
/** The number of watches: channel by channel, and within a channel band by band. */
FCOVCP_API size_t fcovcp_monitor_watch_count(const fcovcp_monitor *monitor);
/** Watch `index`. */
FCOVCP_API const fcovcp_watch *fcovcp_monitor_watch_at(const fcovcp_monitor *monitor, size_t index);
/** @} */

/** @name One channel and band
 * @{ */
/** The channel's label. */
FCOVCP_API const char *fcovcp_watch_channel(const fcovcp_watch *watch);
/** The band's name. */
FCOVCP_API const char *fcovcp_watch_band(const fcovcp_watch *watch);
/** ::FCOVCP_OK, or why the last training failed, as it does when more than half of its epochs were
 * skipped. A channel that dies later raises no alarm: see fcovcp_stream_skipped_count(). */
FCOVCP_API fcovcp_status fcovcp_watch_status(const fcovcp_watch *watch);
/** The cause of a failed status, or NULL. */
FCOVCP_API const char *fcovcp_watch_error(const fcovcp_watch *watch);
/** The detector over its critical value at the last epoch checked. Past 1 it raises the alarm, and
 * then it stays. */
FCOVCP_API double fcovcp_watch_level(const fcovcp_watch *watch);
/** The epoch that raised the alarm, or 0 if there is none. */
FCOVCP_API size_t fcovcp_watch_alarm_epoch(const fcovcp_watch *watch);
/** The time at which that epoch ends, in seconds, gaps counted. */
FCOVCP_API double fcovcp_watch_alarm_time(const fcovcp_watch *watch);
/** The estimated first epoch after the change, or 0 without an alarm. It is sought among the epochs
 * checked, at most four times as far back as the training is long. */
FCOVCP_API size_t fcovcp_watch_change_epoch(const fcovcp_watch *watch);
/** The time at which that epoch begins, in seconds, gaps counted. */
FCOVCP_API double fcovcp_watch_change_time(const fcovcp_watch *watch);
/** @} */

FCOVCP_END_DECLS

#endif

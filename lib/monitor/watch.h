/* One channel and band of a monitor: its sentry, its last alarm, and when it trains again. */
#ifndef FCP_MONITOR_WATCH_H
#define FCP_MONITOR_WATCH_H

#include "core/error.h"
#include "monitor/sentry.h"

#include <fcovcp/monitor.h>

struct fcovcp_watch {
    size_t channel;
    const char *label;
    const fcp_stream_band *band;

    /* From the last training; there is no sentry if that failed. */
    fcp_sentry *sentry;
    fcovcp_status status;
    char error[FCP_MESSAGE_SIZE];
    double level;

    /* The sentry has raised an alarm, or could not be made. Its successor is to train on the rows
     * from `fresh_row` on. */
    int awaits_successor;
    size_t fresh_row;
    /* The epochs in a row, since the alarm, in which the recent test was calm. */
    size_t calm_epochs;

    /* 0 without an alarm; training always comes before one. */
    size_t alarm_epoch;
    double alarm_time;
    size_t change_epoch;
    double change_time;
    int is_queued;
};

/* Back to before any training. */
void fcp_watch_reset(fcovcp_watch *watch);

/* Replaces the sentry. A fault of the data becomes the watch's status. A lack of memory or a
 * cancellation fails the call, and changes nothing. */
fcovcp_status fcp_watch_train(fcovcp_watch *watch, const fcp_detector_options *options,
                              const fcp_prepare_options *prepare, const fcp_duty *duty,
                              const fcp_history *history);

/* Checks the latest row, and returns whether that raised an alarm. Only a watch that `renews` can
 * raise a second one with the same sentry. */
int fcp_watch_check(fcovcp_watch *watch, const fcp_history *history, int renews,
                    const fcp_onset_room *room);

#endif

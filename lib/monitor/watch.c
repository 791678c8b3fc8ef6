#include "monitor/watch.h"

/* After an alarm the recent test may raise another once its sums have stayed within half their
 * thresholds for so long: the first event is then over. */
static const double CALM_LEVEL = 0.25;
enum {
    CALM_EPOCHS = 20
};

void fcp_watch_reset(fcovcp_watch *watch) {
    fcp_sentry_destroy(watch->sentry);
    *watch = (fcovcp_watch){.channel = watch->channel, .label = watch->label, .band = watch->band};
}

fcovcp_status fcp_watch_train(fcovcp_watch *watch, const fcp_detector_options *options,
                              const fcp_prepare_options *prepare, const fcp_duty *duty,
                              const fcp_history *history) {
    fcp_sentry *successor = NULL;
    const fcovcp_status status = fcp_sentry_create(options, prepare, duty, history, &successor);
    if (status == FCOVCP_ERROR_MEMORY || status == FCOVCP_ERROR_CANCELLED) {
        return status;
    }
    fcp_sentry_destroy(watch->sentry);
    watch->sentry = successor;
    watch->status = status;
    watch->awaits_successor = !successor;
    watch->fresh_row = successor ? duty->training.first : history->count;
    if (!successor) {
        watch->level = 0;
        watch->error[0] = '\0';
        fcp_append(watch->error, sizeof watch->error, "%s", fcovcp_last_error());
    }
    return FCOVCP_OK;
}

static void raise_alarm(fcovcp_watch *watch, const fcp_history *history, int by_recent,
                        const fcp_onset_room *room) {
    const size_t onset =
        fcp_sentry_onset(watch->sentry, history, by_recent, watch->fresh_row, room);
    const double *alarm = fcp_history_row(history, history->count - 1);
    const double *change = fcp_history_row(history, onset);
    watch->alarm_epoch = fcp_row_epoch(alarm);
    watch->alarm_time = fcp_row_end_time(history->stream, alarm);
    watch->change_epoch = fcp_row_epoch(change);
    watch->change_time = fcp_row_time(history->stream, change);
    watch->awaits_successor = 1;
    watch->fresh_row = history->count;
    watch->calm_epochs = 0;
}

int fcp_watch_check(fcovcp_watch *watch, const fcp_history *history, int renews,
                    const fcp_onset_room *room) {
    if (!watch->sentry || !fcp_sentry_check(watch->sentry, history)) {
        return 0;
    }
    const double recent = fcp_recent_level(&watch->sentry->recent);
    watch->level = fcp_sentry_level(watch->sentry);
    if (watch->awaits_successor && watch->calm_epochs < CALM_EPOCHS) {
        watch->calm_epochs = recent < CALM_LEVEL ? watch->calm_epochs + 1 : 0;
        return 0;
    }
    if (watch->awaits_successor ? !renews || recent <= 1 : watch->level <= 1) {
        return 0;
    }
    raise_alarm(watch, history, recent > 1, room);
    return 1;
}

const char *fcovcp_watch_channel(const fcovcp_watch *watch) {
    return watch ? watch->label : NULL;
}

const char *fcovcp_watch_band(const fcovcp_watch *watch) {
    return watch ? watch->band->name : NULL;
}

fcovcp_status fcovcp_watch_status(const fcovcp_watch *watch) {
    return watch ? watch->status : FCOVCP_ERROR_ARGUMENT;
}

const char *fcovcp_watch_error(const fcovcp_watch *watch) {
    return watch && watch->status != FCOVCP_OK ? watch->error : NULL;
}

double fcovcp_watch_level(const fcovcp_watch *watch) {
    return watch ? watch->level : 0;
}

size_t fcovcp_watch_alarm_epoch(const fcovcp_watch *watch) {
    return watch ? watch->alarm_epoch : 0;
}

double fcovcp_watch_alarm_time(const fcovcp_watch *watch) {
    return watch ? watch->alarm_time : 0;
}

size_t fcovcp_watch_change_epoch(const fcovcp_watch *watch) {
    return watch ? watch->change_epoch : 0;
}

double fcovcp_watch_change_time(const fcovcp_watch *watch) {
    return watch ? watch->change_time : 0;
}

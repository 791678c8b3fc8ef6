/* The inside of a monitor. */
#ifndef FCP_MONITOR_MONITOR_H
#define FCP_MONITOR_MONITOR_H

#include "monitor/watch.h"
#include "stream/cursor.h"

struct fcovcp_monitor {
    fcp_arena arena;
    fcovcp_options *options;
    size_t training;
    size_t horizon;
    /* A successor's training ends so many epochs before its horizon begins, and it checks those
     * too. A change that began too late for the old sentry is then not taken for the normal state.
     */
    size_t overlap;
    int renews;
    fcovcp_watch *watches;
    size_t watch_count;

    fcovcp_phase phase;
    fcp_cursor cursor;
    fcp_history history;
    /* The horizons that have ended, and the epochs checked in the current one. */
    size_t horizons;
    size_t checked;
    /* The indices of the watches that must train before the next epoch is checked. */
    size_t *due;
    size_t due_count;

    /* A ring of the indices of the watches whose alarm has not been taken, oldest first. */
    size_t *alarms;
    size_t first_alarm;
    size_t alarm_count;
    fcovcp_alarm_fn on_alarm;
    void *context;
    int is_calling_back;

    fcp_onset_room room;
};

/* Fails inside the alarm callback, for the calls that would pull the ground from under it. */
static inline fcovcp_status fcp_monitor_check_idle(const fcovcp_monitor *monitor) {
    return monitor->is_calling_back
               ? FCP_FAIL(FCOVCP_ERROR_STATE,
                          "a monitor cannot be updated or retrained from its own alarm callback")
               : FCOVCP_OK;
}

#endif

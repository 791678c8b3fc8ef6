/* What is not a change of state: bursts, and leads that fall off or come back. */
#ifndef FCP_WATCHER_MISHAPS_H
#define FCP_WATCHER_MISHAPS_H

#include "scan/events.h"
#include "watcher/history.h"

typedef struct {
    /* For each channel, whether it counts as off, and for how many epochs it has been otherwise. */
    unsigned char *is_off;
    unsigned char *otherwise;
    unsigned char *moved;
    /* The epochs of the burst that is going on, among those that have settled. */
    size_t burst_length;
} fcp_mishaps;

fcovcp_status fcp_mishaps_init(fcp_mishaps *mishaps, const fcp_history *history, fcp_arena *arena);

/* Takes note of the newest epoch. */
void fcp_mishaps_follow(fcp_mishaps *mishaps, const fcp_history *history);

/* Each adds at most one event. After a failure the caller removes it, and may call again. */
fcovcp_status fcp_report_leads(fcp_mishaps *mishaps, const fcp_history *history,
                               fcovcp_event_kind kind, fcovcp_events *events);
fcovcp_status fcp_report_burst(fcp_mishaps *mishaps, const fcp_history *history,
                               fcovcp_events *events);

#endif

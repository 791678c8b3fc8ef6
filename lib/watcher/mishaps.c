#include "watcher/mishaps.h"

#include "core/error.h"
#include "scan/bursts.h"

#include <string.h>

/* In epochs. */
enum {
    /* A lead must be off, or back, for so long. */
    PATIENCE = 3,
    /* Bursts that follow each other from channel to channel are reported at least so often. */
    LONGEST_BURST = 60
};

fcovcp_status fcp_mishaps_init(fcp_mishaps *mishaps, const fcp_history *history, fcp_arena *arena) {
    const size_t channels = history->layout.channel_count;
    unsigned char *block = fcp_arena_take(arena, channels, 2 + history->layout.band_count);
    if (!block) {
        return FCOVCP_ERROR_MEMORY;
    }
    memset(block, 0, 2 * channels);
    *mishaps = (fcp_mishaps){block, block + channels, block + 2 * channels, 0};
    return FCOVCP_OK;
}

void fcp_mishaps_follow(fcp_mishaps *mishaps, const fcp_history *history) {
    for (size_t c = 0; c < history->layout.channel_count; c++) {
        const int differs = mishaps->is_off[c] == history->has_signal[c];
        mishaps->otherwise[c] = (unsigned char)(differs ? mishaps->otherwise[c] + 1 : 0);
    }
}

fcovcp_status fcp_report_leads(fcp_mishaps *mishaps, const fcp_history *history,
                               fcovcp_event_kind kind, fcovcp_events *events) {
    const size_t bands = events->band_count;
    int any = 0;
    for (size_t c = 0; c < events->channel_count; c++) {
        const int turns = mishaps->otherwise[c] == PATIENCE &&
                          mishaps->is_off[c] == (kind == FCOVCP_EVENT_LEAD_ON);
        memset(mishaps->moved + c * bands, turns, bands);
        any = any || turns;
    }
    if (!any) {
        return FCOVCP_OK;
    }
    fcovcp_event *event =
        fcp_events_add(events, kind, history->times[history->store.epochs - PATIENCE]);
    if (!event) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(fcp_event_list_moved(events, event, mishaps->moved));
    event->what = 0;
    event->band_count = 0;
    for (size_t i = 0; i < event->channel_count; i++) {
        const size_t channel = event->channels[i];
        events->used[channel] = mishaps->is_off[channel];
        mishaps->is_off[channel] = !mishaps->is_off[channel];
        mishaps->otherwise[channel] = 0;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_report_burst(fcp_mishaps *mishaps, const fcp_history *history,
                               fcovcp_events *events) {
    const fcp_store *store = &history->store;
    if (store->epochs < FCP_UNSETTLED) {
        return FCOVCP_OK;
    }
    const size_t settled = store->epochs - FCP_UNSETTLED;
    const int is_loud = fcp_has_burst(store, settled);
    const size_t length = mishaps->burst_length;
    if (length > 0 && (!is_loud || length == LONGEST_BURST)) {
        const fcp_range span = {history->times[settled - length],
                                history->times[settled - 1] + events->epoch_length};
        FCP_TRY(fcp_add_burst(store, settled - length, settled, span, events));
        mishaps->burst_length = 0;
    }
    mishaps->burst_length += (size_t)is_loud;
    return FCOVCP_OK;
}

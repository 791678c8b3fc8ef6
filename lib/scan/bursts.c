#include "scan/bursts.h"

#include "core/error.h"
#include "scan/equalise.h"

#include <string.h>

/* A band is listed from this ratio of power on. */
static const double LISTED_RATIO = 4;

/* The mean power over the level, in the epochs of the channel's own burst. The level of such an
 * epoch is the median around it. */
static double loudness(const fcp_store *store, size_t channel, size_t band, size_t first,
                       size_t end) {
    double sum = 0;
    double count = 0;
    for (size_t epoch = first; epoch < end; epoch++) {
        if (fcp_store_states(store, epoch)[channel] == FCP_STATE_BURST) {
            const double level =
                (double)fcp_store_levels(store, band, epoch)[channel] / (double)FCP_LEVEL_UNIT;
            sum += exp(fmin(fcp_log_power(store, channel, band, epoch) - level, 600));
            count++;
        }
    }
    return count > 0 && fcp_layout_bins_of(store->layout, channel, band) > 0 ? sum / count : 0;
}

fcovcp_status fcp_add_burst(const fcp_store *store, size_t first, size_t end, fcp_range span,
                            fcovcp_events *events) {
    const size_t bands = events->band_count;
    unsigned char *moved = fcp_calloc(events->channel_count, bands);
    fcovcp_event *burst = moved ? fcp_events_add(events, FCOVCP_EVENT_BURST, span.from) : NULL;
    if (!burst) {
        free(moved);
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t c = 0; c < events->channel_count; c++) {
        double top = 0;
        size_t loudest = 0;
        for (size_t band = 0; band < bands; band++) {
            const double ratio = loudness(store, c, band, first, end);
            moved[c * bands + band] = ratio >= LISTED_RATIO ? FCOVCP_WHAT_POWER : 0;
            loudest = ratio > top ? band : loudest;
            top = fmax(top, ratio);
        }
        moved[c * bands + loudest] = top > 0 ? FCOVCP_WHAT_POWER : 0;
        burst->ratio = fmax(burst->ratio, top);
    }
    burst->span = burst->interval = span;
    burst->ratio_interval = (fcp_range){burst->ratio, burst->ratio};
    const fcovcp_status status = fcp_event_list_moved(events, burst, moved);
    free(moved);
    return status;
}

int fcp_has_burst(const fcp_store *store, size_t epoch) {
    const int16_t *states = fcp_store_states(store, epoch);
    int any = 0;
    for (size_t c = 0; c < store->layout->channel_count; c++) {
        any |= states[c] == FCP_STATE_BURST;
    }
    return any;
}

fcovcp_status fcp_list_bursts(const fcp_store *store, const fcp_timeline *timeline,
                              fcovcp_events *events) {
    for (size_t run = 0; run < timeline->count; run++) {
        const size_t last =
            run + 1 < timeline->count ? timeline->runs[run + 1].epoch : store->epochs;
        for (size_t first = timeline->runs[run].epoch; first < last; first++) {
            size_t end = first;
            while (end < last && fcp_has_burst(store, end)) {
                end++;
            }
            if (end > first) {
                const fcp_range span = {fcp_timeline_time(timeline, first),
                                        fcp_timeline_time(timeline, end - 1) +
                                            timeline->epoch_length};
                FCP_TRY(fcp_add_burst(store, first, end, span, events));
                first = end;
            }
        }
    }
    return FCOVCP_OK;
}

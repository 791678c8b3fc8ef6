#include "io/report/events/timeline.h"

#include "core/error.h"

fcovcp_status fcp_timeline_prepare(fcp_timeline *timeline, fcp_arena *arena) {
    const size_t count =
        fcovcp_events_channel_count(timeline->events) + fcovcp_events_band_count(timeline->events);
    timeline->tallies = fcp_arena_take(arena, count, sizeof *timeline->tallies);
    return timeline->tallies ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

fcovcp_status fcp_timeline_go_on(const fcp_timeline *timeline, size_t done, size_t count) {
    void *context = NULL;
    const fcovcp_progress_fn progress =
        fcovcp_options_progress(timeline->report->options, &context);
    return progress && progress(context, (double)done / (double)count)
               ? FCP_FAIL(FCOVCP_ERROR_CANCELLED, "writing was cancelled")
               : FCOVCP_OK;
}

size_t fcp_timeline_channels_used(const fcp_timeline *timeline) {
    size_t used = 0;
    for (size_t c = 0; c < fcovcp_events_channel_count(timeline->events); c++) {
        used += fcovcp_events_channel_used(timeline->events, c) != 0;
    }
    return used;
}

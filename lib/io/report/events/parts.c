#include "io/report/events/parts.h"

#include <math.h>
#include <string.h>

/* A band is minor if another moved on more than this many times as many channels. Minor bands go
 * unsaid if that leaves so few that the sentence is shorter. */
enum {
    MINOR_BAND_FACTOR = 3,
    MOST_MAJOR_BANDS = 2
};

static void include(fcp_subset *subset, size_t member) {
    subset->count += !subset->has[member];
    subset->has[member]++;
}

static void include_listed(fcp_subset *subset, const fcovcp_event *event,
                           const size_t *(*getter)(const fcovcp_event *, size_t *)) {
    size_t count = 0;
    const size_t *members = getter(event, &count);
    for (size_t i = 0; i < count; i++) {
        include(subset, members[i]);
    }
}

static void drop_minor_bands(fcp_event_part *part) {
    fcp_subset *bands = &part->bands;
    size_t most = 0;
    for (size_t b = 0; b < bands->size; b++) {
        most = fcp_max(most, bands->has[b]);
    }
    size_t major = 0;
    for (size_t b = 0; b < bands->size; b++) {
        major += MINOR_BAND_FACTOR * bands->has[b] >= most;
    }
    for (size_t b = 0; major <= MOST_MAJOR_BANDS && b < bands->size; b++) {
        if (bands->has[b] > 0 && MINOR_BAND_FACTOR * bands->has[b] < most) {
            bands->has[b] = 0;
            bands->count--;
            part->has_minor_bands = 1;
        }
    }
}

static int belongs(fcp_part_kind kind, unsigned what, int moves_with_event) {
    switch (kind) {
    case FCP_PART_SHAPE:
        return (what & FCOVCP_WHAT_SHAPE) != 0;
    case FCP_PART_COUPLING:
        return (what & FCOVCP_WHAT_COUPLING) != 0;
    default:
        return (what & FCOVCP_WHAT_POWER) && moves_with_event == (kind == FCP_PART_POWER);
    }
}

fcp_event_part fcp_part_of(const fcp_timeline *timeline, const fcovcp_event *event,
                           fcp_part_kind kind) {
    const size_t channels = fcovcp_events_channel_count(timeline->events);
    const size_t bands = fcovcp_events_band_count(timeline->events);
    memset(timeline->tallies, 0, (channels + bands) * sizeof *timeline->tallies);
    fcp_event_part part = {.channels = {timeline->tallies, channels, 0},
                           .bands = {timeline->tallies + channels, bands, 0},
                           .ratio = fcovcp_event_ratio(event)};
    if (kind == FCP_PART_WHOLE) {
        include_listed(&part.channels, event, fcovcp_event_channels);
        include_listed(&part.bands, event, fcovcp_event_bands);
        return part;
    }
    const double *ratios = fcovcp_event_ratios(event, NULL, NULL);
    double log_sum = 0;
    size_t cells = 0;
    for (size_t i = 0; ratios && i < channels * bands; i++) {
        if (belongs(kind, fcovcp_event_what_at(event, i / bands, i % bands),
                    (ratios[i] > 1) == (part.ratio > 1))) {
            include(&part.channels, i / bands);
            include(&part.bands, i % bands);
            log_sum += log(ratios[i]);
            cells++;
        }
    }
    drop_minor_bands(&part);
    part.ratio = cells > 0 ? exp(log_sum / (double)cells) : 1;
    return part;
}

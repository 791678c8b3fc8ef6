#include "scan/warnings.h"

#include "core/error.h"

enum {
    MOST_NAMED = 4,
    LABEL_SIZE = 48,
    TEXT_SIZE = 1536,
    /* With fewer shortest states than this, a recording says little about its own wander. */
    FEW_STATES = 4
};

/* A list in words, of which the first few items are spelt out. */
typedef struct {
    char text[TEXT_SIZE];
    size_t count;
} listing;

/* Begins an item with the label of `channel`, or returns 0 if it is only counted. */
static int begin_item(listing *list, const fcovcp_events *events, size_t channel) {
    if (++list->count > MOST_NAMED) {
        return 0;
    }
    char label[LABEL_SIZE] = "";
    fcp_append(label, sizeof label, "%s", events->labels[channel]);
    fcp_append(list->text, TEXT_SIZE, "%s%s", list->count > 1 ? "; " : "", label);
    return 1;
}

static fcovcp_status warn(fcovcp_events *events, fcovcp_scan_warning kind, const char *text) {
    events->warnings[kind] = fcp_arena_text(&events->arena, text);
    return events->warnings[kind] ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static fcovcp_status warn_of_list(fcovcp_events *events, fcovcp_scan_warning kind,
                                  const char *opening, const listing *list) {
    if (list->count == 0) {
        return FCOVCP_OK;
    }
    char text[TEXT_SIZE] = "";
    fcp_append(text, sizeof text, "%s: %s", opening, list->text);
    if (list->count > MOST_NAMED) {
        fcp_append(text, sizeof text, "; and %zu more", list->count - MOST_NAMED);
    }
    fcp_append(text, sizeof text, ".");
    return warn(events, kind, text);
}

/* A channel of a higher rate can finish one more epoch before a gap, which is no loss. */
static int is_lost(const fcp_scan *scan, size_t channel, size_t epoch, fcp_state state) {
    if (fcp_store_states(scan->store, epoch)[channel] != (int16_t)state) {
        return 0;
    }
    return state != FCP_STATE_MISSING ||
           (epoch + 1 < scan->store->epochs &&
            fcp_timeline_first_gap(scan->timeline, epoch, epoch + 1) == 0);
}

static void list_lost(const fcp_scan *scan, const fcovcp_events *events, size_t channel,
                      fcp_state state, listing *list) {
    size_t count = 0;
    size_t first = 0;
    size_t last = 0;
    for (size_t epoch = 0; epoch < scan->store->epochs; epoch++) {
        if (is_lost(scan, channel, epoch, state)) {
            first = count++ == 0 ? epoch : first;
            last = epoch;
        }
    }
    if (count > 0 && begin_item(list, events, channel)) {
        const double from = fcp_timeline_time(scan->timeline, first);
        const double to = fcp_timeline_time(scan->timeline, last) + events->epoch_length;
        if (count == last + 1 - first) {
            fcp_append(list->text, TEXT_SIZE, " from %g to %g s", from, to);
        } else {
            fcp_append(list->text, TEXT_SIZE, " for %g s between %g and %g s",
                       (double)count * events->epoch_length, from, to);
        }
    }
}

/* Why the channel as a whole cannot be scanned, or FCOVCP_OK. */
static fcovcp_status check_channel(const fcp_scan *scan, const fcp_series *series, size_t channel,
                                   const char **cause) {
    const fcp_store *store = scan->store;
    size_t bins = 0;
    for (size_t band = 0; band < store->layout->band_count; band++) {
        bins += fcp_layout_bins_of(store->layout, channel, band);
    }
    if (bins == 0) {
        *cause = series->status != FCOVCP_OK ? series->error : "it has no frequency in any band";
        return FCOVCP_ERROR_BAND;
    }
    const size_t usable = fcp_store_count(store, channel, FCP_STATE_USABLE, 0, store->epochs);
    const size_t flat = fcp_store_count(store, channel, FCP_STATE_FLAT, 0, store->epochs);
    if (usable >= scan->shortest + scan->shortest / 2) {
        return FCOVCP_OK;
    }
    if (2 * flat >= store->epochs - usable) {
        *cause = usable > 0 ? "it is nearly always flat" : "it is flat";
        return FCOVCP_ERROR_FLAT;
    }
    *cause =
        usable > 0 ? "nearly every epoch has missing samples" : "every epoch has missing samples";
    return FCOVCP_ERROR_NOT_FINITE;
}

static int lacks_the_same(const fcp_scan_channel *first, const fcp_scan_channel *second) {
    int same = first->source_count == second->source_count;
    for (size_t s = 0; s < first->source_count && same; s++) {
        same = (first->sources[s].count == 0) == (second->sources[s].count == 0);
    }
    return same && first->rate == second->rate;
}

/* Channels in a row that lack the same bands share an item. */
static void list_lost_bands(const fcp_scan *scan, const fcp_series *series,
                            const fcovcp_events *events, size_t channel, listing *list) {
    const fcp_scan_channel *own = &scan->store->layout->channels[channel];
    if (channel > 0 && events->used[channel - 1] && lacks_the_same(own - 1, own)) {
        return;
    }
    size_t others = 0;
    while (channel + others + 1 < events->channel_count && lacks_the_same(own, own + others + 1)) {
        others++;
    }
    for (size_t s = 0; s < own->source_count; s++) {
        if (own->sources[s].count == 0 && begin_item(list, events, channel)) {
            if (others > 0) {
                fcp_append(list->text, TEXT_SIZE, " and the next %zu", others);
            }
            fcp_append(list->text, TEXT_SIZE, " in %s (%s)", series[s].band,
                       series[s].basis ? "it has no frequency above 0 and below half the rate"
                                       : series[s].error);
        }
    }
}

static void leave_out(const fcp_store *store, size_t channel) {
    for (size_t epoch = 0; epoch < store->epochs; epoch++) {
        int16_t *state = &fcp_store_states(store, epoch)[channel];
        *state = (int16_t)(*state == FCP_STATE_USABLE ? FCP_STATE_MISSING : *state);
    }
}

fcovcp_status fcp_warn_of_input(const fcp_scan *scan, const fcp_series *series,
                                fcovcp_events *events) {
    listing left_out = {0};
    listing flat = {0};
    listing missing = {0};
    size_t used = 0;
    fcovcp_status first_failure = FCOVCP_OK;
    for (size_t c = 0; c < events->channel_count; c++) {
        const fcp_series *own = series + scan->store->layout->channels[c].first_series;
        const char *cause = NULL;
        const fcovcp_status status = check_channel(scan, own, c, &cause);
        events->used[c] = status == FCOVCP_OK;
        used += events->used[c];
        if (status == FCOVCP_OK) {
            list_lost_bands(scan, own, events, c, &left_out);
            list_lost(scan, events, c, FCP_STATE_FLAT, &flat);
            list_lost(scan, events, c, FCP_STATE_MISSING, &missing);
        } else {
            leave_out(scan->store, c);
            first_failure = first_failure == FCOVCP_OK ? status : first_failure;
            if (begin_item(&left_out, events, c)) {
                fcp_append(left_out.text, TEXT_SIZE, " (%s)", cause);
            }
        }
    }
    if (used == 0) {
        return FCP_FAIL(first_failure, "no channel can be scanned: %s", left_out.text);
    }
    FCP_TRY(warn_of_list(events, FCOVCP_SCAN_WARNING_LEFT_OUT, "Channels left out", &left_out));
    FCP_TRY(warn_of_list(events, FCOVCP_SCAN_WARNING_FLAT, "Channels left out while flat", &flat));
    return warn_of_list(events, FCOVCP_SCAN_WARNING_MISSING,
                        "Channels left out while samples are missing or not finite", &missing);
}

static fcovcp_status warn_of_bursts(const fcp_scan *scan, fcovcp_events *events) {
    listing loud = {0};
    const size_t epochs = scan->store->epochs;
    for (size_t c = 0; c < events->channel_count; c++) {
        const size_t count = fcp_store_count(scan->store, c, FCP_STATE_BURST, 0, epochs);
        if (5 * count > epochs && begin_item(&loud, events, c)) {
            fcp_append(loud.text, TEXT_SIZE, " (%zu%%)", 100 * count / epochs);
        }
    }
    return warn_of_list(events, FCOVCP_SCAN_WARNING_BURSTS,
                        "Bursts, which the search leaves out, take up much of some channels",
                        &loud);
}

fcovcp_status fcp_warn_of_findings(const fcp_scan *scan, const fcp_cuts *cuts,
                                   fcovcp_events *events) {
    listing at_gaps = {0};
    for (size_t i = 0; i < cuts->count; i++) {
        const fcp_cut *cut = &cuts->items[i];
        if (!cut->is_gradual &&
            fcp_timeline_first_gap(scan->timeline, cut->from - 1, cut->to) > 0 &&
            ++at_gaps.count <= MOST_NAMED) {
            fcp_append(at_gaps.text, TEXT_SIZE, "%s%g s", at_gaps.count > 1 ? "; " : "",
                       events->changes.items[i].time);
        }
    }
    FCP_TRY(warn_of_list(
        events, FCOVCP_SCAN_WARNING_AT_GAP,
        "Events at a gap or where files join, which may be changes of the equipment", &at_gaps));
    if (scan->store->epochs < FEW_STATES * scan->shortest) {
        char text[TEXT_SIZE] = "";
        fcp_append(text, sizeof text,
                   "The recording has only %g s, so only large changes can show.",
                   (double)scan->store->epochs * events->epoch_length);
        FCP_TRY(warn(events, FCOVCP_SCAN_WARNING_SHORT, text));
    }
    return warn_of_bursts(scan, events);
}

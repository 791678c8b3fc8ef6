/* A list of events: building it, and its getters. */
#include "scan/events.h"

#include "core/error.h"

fcovcp_status fcp_events_create(const fcp_scan_layout *layout, fcovcp_events **events) {
    fcovcp_events *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_arena *arena = &made->arena;
    made->channel_count = layout->channel_count;
    made->band_count = layout->band_count;
    made->epoch_length = layout->epoch_length;
    made->labels = fcp_arena_take(arena, layout->channel_count, sizeof *made->labels);
    made->used = fcp_arena_take(arena, layout->channel_count, 1);
    made->bands = fcp_arena_copy(arena, layout->bands, layout->band_count, sizeof *made->bands);
    for (size_t c = 0; c < layout->channel_count && made->bands; c++) {
        made->labels[c] = fcp_arena_text(arena, layout->channels[c].label);
        made->used[c] = 1;
    }
    for (size_t b = 0; b < layout->band_count && made->bands; b++) {
        made->bands[b].name = fcp_arena_text(arena, layout->bands[b].name);
    }
    if (arena->failed) {
        fcovcp_events_destroy(made);
        return FCOVCP_ERROR_MEMORY;
    }
    *events = made;
    return FCOVCP_OK;
}

void fcp_events_clear(fcovcp_events *events) {
    fcp_arena_release(&events->details);
    events->details = (fcp_arena){0};
    events->changes.count = 0;
    events->bursts.count = 0;
}

void fcovcp_events_destroy(fcovcp_events *events) {
    if (events) {
        fcp_arena_release(&events->arena);
        fcp_arena_release(&events->details);
        free(events->changes.items);
        free(events->bursts.items);
        free(events);
    }
}

fcovcp_event *fcp_events_add(fcovcp_events *events, fcovcp_event_kind kind, double time) {
    fcp_event_list *list = kind == FCOVCP_EVENT_BURST ? &events->bursts : &events->changes;
    fcovcp_event *items = fcp_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) {
        return NULL;
    }
    list->items = items;
    items[list->count] = (fcovcp_event){.list = events,
                                        .kind = kind,
                                        .time = time,
                                        .interval = {time, time},
                                        .span = {time, time},
                                        .ratio = 1,
                                        .ratio_interval = {1, 1},
                                        .p_value = 1};
    return &items[list->count++];
}

/* Writes, or with NULL only counts, the lines of a table that have a bit set. */
static size_t list_lines(const unsigned char *table, size_t lines, size_t line_stride,
                         size_t length, size_t stride, size_t *numbers) {
    size_t count = 0;
    for (size_t line = 0; line < lines; line++) {
        unsigned any = 0;
        for (size_t i = 0; i < length; i++) {
            any |= table[line * line_stride + i * stride];
        }
        if (any && numbers) {
            numbers[count] = line;
        }
        count += any != 0;
    }
    return count;
}

fcovcp_status fcp_event_list_moved(fcovcp_events *events, fcovcp_event *event,
                                   const unsigned char *moved) {
    const size_t channels = events->channel_count;
    const size_t bands = events->band_count;
    const size_t count = list_lines(moved, channels, bands, bands, 1, NULL);
    size_t *numbers = fcp_arena_take(&events->details, count + bands, sizeof *numbers);
    if (!numbers) {
        return FCOVCP_ERROR_MEMORY;
    }
    event->channels = numbers;
    event->bands = numbers + count;
    event->channel_count = list_lines(moved, channels, bands, bands, 1, event->channels);
    event->band_count = list_lines(moved, bands, 1, channels, bands, event->bands);
    for (size_t i = 0; i < channels * bands; i++) {
        event->what |= moved[i];
    }
    return FCOVCP_OK;
}

size_t fcovcp_events_count(const fcovcp_events *events) {
    return events ? events->changes.count : 0;
}

const fcovcp_event *fcovcp_events_at(const fcovcp_events *events, size_t index) {
    return index < fcovcp_events_count(events) ? &events->changes.items[index] : NULL;
}

size_t fcovcp_events_burst_count(const fcovcp_events *events) {
    return events ? events->bursts.count : 0;
}

const fcovcp_event *fcovcp_events_burst_at(const fcovcp_events *events, size_t index) {
    return index < fcovcp_events_burst_count(events) ? &events->bursts.items[index] : NULL;
}

size_t fcovcp_events_warning_count(const fcovcp_events *events) {
    size_t count = 0;
    for (size_t kind = 0; events && kind < FCP_SCAN_WARNINGS; kind++) {
        count += events->warnings[kind] != NULL;
    }
    return count;
}

fcovcp_scan_warning fcovcp_events_warning(const fcovcp_events *events, size_t index) {
    for (size_t kind = 0; events && kind < FCP_SCAN_WARNINGS; kind++) {
        if (events->warnings[kind] && index-- == 0) {
            return (fcovcp_scan_warning)kind;
        }
    }
    return FCOVCP_SCAN_WARNING_NONE;
}

const char *fcovcp_events_warning_text(const fcovcp_events *events, size_t index) {
    return events ? events->warnings[fcovcp_events_warning(events, index)] : NULL;
}

size_t fcovcp_events_channel_count(const fcovcp_events *events) {
    return events ? events->channel_count : 0;
}

const char *fcovcp_events_channel_label(const fcovcp_events *events, size_t channel) {
    return channel < fcovcp_events_channel_count(events) ? events->labels[channel] : NULL;
}

int fcovcp_events_channel_used(const fcovcp_events *events, size_t channel) {
    return channel < fcovcp_events_channel_count(events) && events->used[channel];
}

size_t fcovcp_events_band_count(const fcovcp_events *events) {
    return events ? events->band_count : 0;
}

const char *fcovcp_events_band_name(const fcovcp_events *events, size_t band) {
    return band < fcovcp_events_band_count(events) ? events->bands[band].name : NULL;
}

int fcp_give_range(fcp_range range, double *from, double *to) {
    if (from) {
        *from = range.from;
    }
    if (to) {
        *to = range.to;
    }
    return 1;
}

int fcovcp_events_band_edges(const fcovcp_events *events, size_t band, double *low, double *high) {
    return band < fcovcp_events_band_count(events) &&
           fcp_give_range((fcp_range){events->bands[band].low, events->bands[band].high}, low,
                          high);
}

size_t fcovcp_events_epoch_count(const fcovcp_events *events) {
    return events ? events->epochs : 0;
}

double fcovcp_events_epoch_length(const fcovcp_events *events) {
    return events ? events->epoch_length : 0;
}

double fcovcp_events_start_time(const fcovcp_events *events) {
    return events ? events->span.from : 0;
}

double fcovcp_events_end_time(const fcovcp_events *events) {
    return events ? events->span.to : 0;
}

const double *fcovcp_events_frequencies(const fcovcp_events *events, size_t *count) {
    return fcp_give_array(events ? events->frequencies : NULL, events ? events->frequency_count : 0,
                          count);
}

const double *fcovcp_events_picture(const fcovcp_events *events, fcovcp_picture picture,
                                    size_t *rows, size_t *columns) {
    const int by_channel = picture == FCOVCP_PICTURE_CHANNELS;
    if (!events || (!by_channel && picture != FCOVCP_PICTURE_FREQUENCIES)) {
        fcp_give_array(NULL, 0, rows);
        return fcp_give_array(NULL, 0, columns);
    }
    const double *values = events->pictures[by_channel];
    fcp_give_array(values, by_channel ? events->channel_count : events->frequency_count, rows);
    return fcp_give_array(values, events->columns, columns);
}

const double *fcovcp_events_picture_times(const fcovcp_events *events, size_t *columns) {
    return fcp_give_array(events ? events->column_times : NULL, events ? events->columns : 0,
                          columns);
}

/* One event as one line of text. */
#include "core/error.h"
#include "io/report/events/json.h"
#include "io/report/events/words.h"
#include "io/report/text.h"

#include <fcovcp/io/events.h>

typedef struct {
    const fcovcp_event *event;
    const fcovcp_events *events;
    fcovcp_format format;
} request;

static int fits(const fcovcp_event *event, const size_t *(*getter)(const fcovcp_event *, size_t *),
                size_t size) {
    size_t count = 0;
    const size_t *rising = getter(event, &count);
    return count == 0 || rising[count - 1] < size;
}

static fcovcp_status check(const request *asked) {
    FCP_REQUIRE(asked->event, "the event is NULL");
    FCP_REQUIRE(asked->events, "the events are NULL");
    FCP_REQUIRE(asked->format == FCOVCP_FORMAT_TABLE || asked->format == FCOVCP_FORMAT_JSON,
                "an event cannot be written in format %d", (int)asked->format);
    const size_t channels = fcovcp_events_channel_count(asked->events);
    const size_t bands = fcovcp_events_band_count(asked->events);
    size_t rows = 0;
    size_t columns = 0;
    const int has_cells = fcovcp_event_ratios(asked->event, &rows, &columns) != NULL;
    FCP_REQUIRE(fits(asked->event, fcovcp_event_channels, channels) &&
                    fits(asked->event, fcovcp_event_bands, bands) &&
                    (!has_cells || (rows == channels && columns == bands)),
                "the event belongs to another list");
    return FCOVCP_OK;
}

static int is_alarm(const fcovcp_event *event) {
    const fcovcp_event_kind kind = fcovcp_event_kind_of(event);
    return (kind == FCOVCP_EVENT_STEP || kind == FCOVCP_EVENT_GRADUAL) &&
           fcovcp_event_alarm_time(event) != 0;
}

static void print_sentence(const fcp_timeline *timeline, const fcovcp_event *event) {
    const fcp_phrase time = fcp_clock_text(timeline, fcovcp_event_time(event));
    if (is_alarm(event)) {
        fcp_print(timeline->stream, "%s  alarm: since %s, ",
                  fcp_clock_text(timeline, fcovcp_event_alarm_time(event)).text, time.text);
    } else {
        fcp_print(timeline->stream, "%s  ", time.text);
    }
    fcp_print_plain(timeline->stream, fcp_event_sentence(timeline, event).text);
}

static fcp_event_json_fn describer_of(const fcovcp_event *event) {
    switch (fcovcp_event_kind_of(event)) {
    case FCOVCP_EVENT_BURST:
        return fcp_json_burst;
    case FCOVCP_EVENT_LEAD_OFF:
    case FCOVCP_EVENT_LEAD_ON:
        return fcp_json_lead;
    default:
        return is_alarm(event) ? fcp_json_alarm : fcp_json_event;
    }
}

static fcovcp_status write_line(const void *context, FILE *stream) {
    const request *asked = context;
    FCP_SCRATCH(arena);
    fcp_timeline timeline = {.events = asked->events, .stream = stream};
    FCP_TRY(fcp_timeline_prepare(&timeline, &arena));
    if (asked->format == FCOVCP_FORMAT_JSON) {
        FCP_TRY(fcp_tree_print(stream, "", describer_of(asked->event)(&timeline, asked->event)));
    } else {
        print_sentence(&timeline, asked->event);
    }
    fcp_print(stream, "\n");
    return FCOVCP_OK;
}

fcovcp_status fcovcp_event_print(const fcovcp_event *event, const fcovcp_events *events,
                                 fcovcp_format format, FILE *file) {
    const request asked = {event, events, format};
    FCP_TRY(check(&asked));
    FCP_REQUIRE_POINTER(file);
    return fcp_write_stream(file, "the event", write_line, &asked);
}

fcovcp_status fcovcp_event_write(const fcovcp_event *event, const fcovcp_events *events,
                                 fcovcp_format format, fcovcp_write_fn write, void *context) {
    const request asked = {event, events, format};
    FCP_TRY(check(&asked));
    FCP_REQUIRE_POINTER(write);
    return fcp_write_callback(write, context, write_line, &asked);
}

/* A timeline as JSON, with an event a line. */
#include "io/report/events/json.h"

#include "core/error.h"
#include "io/report/events/words.h"
#include "io/report/events/writers.h"
#include "io/report/json.h"
#include "io/settings/message.h"

static json_t *names(const fcp_timeline *timeline, const size_t *members, size_t count,
                     const char *(*name)(const fcovcp_events *, size_t)) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        fcp_tree_push(&list, fcp_tree_text(name(timeline->events, members[i])));
    }
    return list;
}

static json_t *ends(const fcovcp_event *event,
                    fcovcp_status (*getter)(const fcovcp_event *, double *, double *)) {
    double pair[2] = {0};
    (void)getter(event, &pair[0], &pair[1]);
    return fcp_tree_reals(pair, 2);
}

static void set_nature(json_t **object, const fcovcp_event *event) {
    const char *words[3];
    const size_t count = fcp_what_words(event, words);
    json_t *what = json_array();
    for (size_t i = 0; i < count; i++) {
        fcp_tree_push(&what, json_string(words[i]));
    }
    fcp_tree_set(object, "kind", json_string(fcp_kind_word(event)));
    fcp_tree_set(object, "what", what);
    fcp_tree_set(object, "ratio", fcp_tree_real(fcovcp_event_ratio(event)));
}

/* The keys that every kind of event ends with. */
static void set_common(json_t **object, const fcp_timeline *timeline, const fcovcp_event *event) {
    size_t count = 0;
    const size_t *members = fcovcp_event_channels(event, &count);
    fcp_tree_set(object, "channels", names(timeline, members, count, fcovcp_events_channel_label));
    members = fcovcp_event_bands(event, &count);
    fcp_tree_set(object, "bands", names(timeline, members, count, fcovcp_events_band_name));
    size_t pair[2] = {0};
    size_t band = 0;
    double before = 0;
    double after = 0;
    if (fcovcp_event_coupling(event, &pair[0], &pair[1], &band, &before, &after)) {
        json_t *coupling = json_object();
        fcp_tree_set(&coupling, "channels", names(timeline, pair, 2, fcovcp_events_channel_label));
        fcp_tree_set(&coupling, "band",
                     fcp_tree_text(fcovcp_events_band_name(timeline->events, band)));
        fcp_tree_set(&coupling, "before", fcp_tree_real(before));
        fcp_tree_set(&coupling, "after", fcp_tree_real(after));
        fcp_tree_set(object, "coupling", coupling);
    }
    fcp_tree_set(object, "text", fcp_tree_text(fcp_event_sentence(timeline, event).text));
}

json_t *fcp_json_event(const fcp_timeline *timeline, const fcovcp_event *event) {
    json_t *object = json_object();
    fcp_tree_set(&object, "time", fcp_tree_real(fcovcp_event_time(event)));
    fcp_tree_set(&object, "interval_time", ends(event, fcovcp_event_time_interval));
    set_nature(&object, event);
    fcp_tree_set(&object, "ratio_interval", ends(event, fcovcp_event_ratio_interval));
    fcp_tree_set(&object, "p_value", fcp_tree_real(fcovcp_event_p_value(event)));
    set_common(&object, timeline, event);
    return object;
}

json_t *fcp_json_burst(const fcp_timeline *timeline, const fcovcp_event *event) {
    double from = 0;
    double to = 0;
    (void)fcovcp_event_span(event, &from, &to);
    json_t *object = json_object();
    fcp_tree_set(&object, "from", fcp_tree_real(from));
    fcp_tree_set(&object, "to", fcp_tree_real(to));
    fcp_tree_set(&object, "kind", json_string(fcp_kind_word(event)));
    fcp_tree_set(&object, "ratio", fcp_tree_real(fcovcp_event_ratio(event)));
    set_common(&object, timeline, event);
    return object;
}

json_t *fcp_json_alarm(const fcp_timeline *timeline, const fcovcp_event *event) {
    json_t *object = json_object();
    fcp_tree_set(&object, "alarm", fcp_tree_real(fcovcp_event_alarm_time(event)));
    fcp_tree_set(&object, "change", fcp_tree_real(fcovcp_event_time(event)));
    set_nature(&object, event);
    set_common(&object, timeline, event);
    return object;
}

json_t *fcp_json_lead(const fcp_timeline *timeline, const fcovcp_event *event) {
    json_t *object = json_object();
    fcp_tree_set(&object, "time", fcp_tree_real(fcovcp_event_time(event)));
    fcp_tree_set(&object, "kind", json_string(fcp_kind_word(event)));
    set_common(&object, timeline, event);
    return object;
}

static const char *warning_word(fcovcp_scan_warning warning) {
    static const char *const words[] = {
        [FCOVCP_SCAN_WARNING_LEFT_OUT] = "left-out", [FCOVCP_SCAN_WARNING_FLAT] = "flat",
        [FCOVCP_SCAN_WARNING_MISSING] = "missing",   [FCOVCP_SCAN_WARNING_BURSTS] = "bursts",
        [FCOVCP_SCAN_WARNING_SHORT] = "short",       [FCOVCP_SCAN_WARNING_AT_GAP] = "at-gap"};
    return (size_t)warning < sizeof words / sizeof *words && words[warning] ? words[warning]
                                                                            : "other";
}

static fcovcp_status print_warnings(const fcp_timeline *timeline) {
    const fcovcp_events *events = timeline->events;
    const size_t count = fcovcp_events_warning_count(events);
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        fcp_tree_push(&list,
                      fcp_tree_text(fcp_with_flags(fcovcp_events_warning_text(events, i)).text));
    }
    FCP_TRY(fcp_tree_print(timeline->stream, ",\n \"warnings\": ", list));
    list = json_array();
    for (size_t i = 0; i < count; i++) {
        fcp_tree_push(&list, json_string(warning_word(fcovcp_events_warning(events, i))));
    }
    return fcp_tree_print(timeline->stream, ",\n \"warning_kinds\": ", list);
}

fcovcp_status fcp_json_finish_timeline(const fcp_timeline *timeline,
                                       fcp_event_json_fn describe_event,
                                       fcp_event_json_fn describe_burst) {
    const fcovcp_events *events = timeline->events;
    const size_t count = fcovcp_events_count(events);
    const size_t bursts = fcovcp_events_burst_count(events);
    FILE *stream = timeline->stream;
    fcp_print(stream, ",\n \"events\": [");
    for (size_t i = 0; i < count; i++) {
        FCP_TRY(fcp_timeline_go_on(timeline, i, count + bursts));
        FCP_TRY(fcp_tree_print(stream, fcp_json_separator(i),
                               describe_event(timeline, fcovcp_events_at(events, i))));
    }
    fcp_print(stream, "],\n \"bursts\": [");
    for (size_t i = 0; i < bursts; i++) {
        FCP_TRY(fcp_timeline_go_on(timeline, count + i, count + bursts));
        FCP_TRY(fcp_tree_print(stream, fcp_json_separator(i),
                               describe_burst(timeline, fcovcp_events_burst_at(events, i))));
    }
    fcp_print(stream, "]");
    FCP_TRY(print_warnings(timeline));
    fcp_print(stream, "}\n");
    return FCOVCP_OK;
}

fcovcp_status fcp_timeline_json(const fcp_timeline *timeline) {
    FCP_TRY(fcp_json_begin(timeline->stream, timeline->report, FCOVCP_JOB_SCAN));
    return fcp_json_finish_timeline(timeline, fcp_json_event, fcp_json_burst);
}

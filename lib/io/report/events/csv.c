/* A timeline as CSV, with a row for each event. */
#include "core/error.h"
#include "io/report/events/words.h"
#include "io/report/events/writers.h"
#include "io/report/text.h"

/* Not a comma or a semicolon, at which some spreadsheet would split the field. */
static const char separator[] = " | ";

static void print_names(const fcp_timeline *timeline, const fcovcp_event *event,
                        const size_t *(*getter)(const fcovcp_event *, size_t *),
                        const char *(*name)(const fcovcp_events *, size_t)) {
    size_t count = 0;
    const size_t *members = getter(event, &count);
    fcp_print(timeline->stream, ",\"");
    for (size_t i = 0; i < count; i++) {
        fcp_print(timeline->stream, "%s", i ? separator : "");
        fcp_print_field(timeline->stream, name(timeline->events, members[i]), i == 0);
    }
    fcp_print(timeline->stream, "\"");
}

static void print_row(const fcp_timeline *timeline, const fcovcp_event *event) {
    FILE *stream = timeline->stream;
    double from = 0;
    double to = 0;
    (void)fcovcp_event_time_interval(event, &from, &to);
    fcp_print(stream, "%.15g,%.15g,%.15g,%s,", fcovcp_event_time(event), from, to,
              fcp_kind_word(event));
    const char *words[3];
    const size_t count = fcp_what_words(event, words);
    for (size_t i = 0; i < count; i++) {
        fcp_print(stream, "%s%s", i ? separator : "", words[i]);
    }
    (void)fcovcp_event_ratio_interval(event, &from, &to);
    fcp_print(stream, ",%.15g,%.15g,%.15g,%.15g", fcovcp_event_ratio(event), from, to,
              fcovcp_event_p_value(event));
    print_names(timeline, event, fcovcp_event_channels, fcovcp_events_channel_label);
    print_names(timeline, event, fcovcp_event_bands, fcovcp_events_band_name);
    fcp_print(stream, ",\"");
    fcp_print_field(stream, fcp_event_sentence(timeline, event).text, 1);
    fcp_print(stream, "\"\n");
}

fcovcp_status fcp_timeline_csv(const fcp_timeline *timeline) {
    fcp_print(timeline->stream, "time,time_from,time_to,kind,what,ratio,ratio_from,ratio_to,"
                                "p_value,channels,bands,text\n");
    const size_t count = fcovcp_events_count(timeline->events);
    for (size_t i = 0; i < count; i++) {
        FCP_TRY(fcp_timeline_go_on(timeline, i, count));
        print_row(timeline, fcovcp_events_at(timeline->events, i));
    }
    return FCOVCP_OK;
}

/* A timeline for a terminal: a sentence for each event. */
#include "core/error.h"
#include "io/report/columns.h"
#include "io/report/events/words.h"
#include "io/report/events/writers.h"
#include "io/report/text.h"
#include "io/settings/message.h"

#include <math.h>
#include <string.h>

enum {
    MOST_EVENTS = 12,
    MOST_BURSTS = 4
};

typedef const fcovcp_event *(*event_fn)(const fcovcp_events *, size_t);

static int is_clearer(const fcovcp_event *event, const fcovcp_event *other) {
    const double p = fcovcp_event_p_value(event);
    if (p != fcovcp_event_p_value(other)) {
        return p < fcovcp_event_p_value(other);
    }
    return fabs(log(fcovcp_event_ratio(event))) > fabs(log(fcovcp_event_ratio(other)));
}

/* Writes the `most` clearest of `count` events to `chosen`, in their order, and returns how many.
 * Bursts have no p-value, so of those it takes the loudest. */
static size_t choose(const fcovcp_events *events, event_fn event_at, size_t count, size_t most,
                     const fcovcp_event **chosen) {
    size_t held = 0;
    for (size_t i = 0; i < count; i++) {
        if (held == most) {
            size_t weakest = 0;
            for (size_t j = 1; j < held; j++) {
                weakest = is_clearer(chosen[j], chosen[weakest]) ? weakest : j;
            }
            if (!is_clearer(event_at(events, i), chosen[weakest])) {
                continue;
            }
            for (held--; weakest < held; weakest++) {
                chosen[weakest] = chosen[weakest + 1];
            }
        }
        chosen[held++] = event_at(events, i);
    }
    return held;
}

static int time_width(const fcp_timeline *timeline) {
    return (int)strlen(fcp_clock_text(timeline, fcovcp_events_end_time(timeline->events)).text);
}

static void print_event(const fcp_timeline *timeline, const fcovcp_event *event) {
    fcp_print(timeline->stream, "  %*s  ", time_width(timeline),
              fcp_clock_text(timeline, fcovcp_event_time(event)).text);
    fcp_print_plain(timeline->stream, fcp_event_sentence(timeline, event).text);
    fcp_print(timeline->stream, "\n");
}

static void print_evidence(const fcp_timeline *timeline, const fcovcp_event *event) {
    double from = 0;
    double to = 0;
    fcp_print(timeline->stream, "  %*s  95%%: ", time_width(timeline), "");
    if (fcovcp_event_kind_of(event) == FCOVCP_EVENT_STEP) {
        (void)fcovcp_event_time_interval(event, &from, &to);
        fcp_print(timeline->stream, "time %s to %s, ", fcp_clock_text(timeline, from).text,
                  fcp_clock_text(timeline, to).text);
    }
    (void)fcovcp_event_ratio_interval(event, &from, &to);
    fcp_print(timeline->stream, "ratio %s to %s; p-value %s\n", fcp_factor_text(from).text,
              fcp_factor_text(to).text, fcp_p_text(fcovcp_event_p_value(event)).text);
}

/* `ending` closes it if there are events. */
static void print_headline(const fcp_timeline *timeline, const char *ending) {
    fcp_print(timeline->stream, "%s", fcp_timeline_headline(timeline).text);
    if (fcovcp_events_count(timeline->events) > 0) {
        fcp_print(timeline->stream, "%s\n", ending);
    } else {
        fcp_print(
            timeline->stream, ": no change of %s or longer stands out from the wander.\n",
            fcp_length_text(timeline, fcovcp_options_min_duration(timeline->report->options)).text);
    }
}

static void begin_bursts(const fcp_timeline *timeline, size_t count) {
    fcp_print(timeline->stream, "%zu burst%s, too short to be a state", count, fcp_plural(count));
}

static void sum_up_bursts(const fcp_timeline *timeline) {
    const size_t count = fcovcp_events_burst_count(timeline->events);
    if (count == 0) {
        return;
    }
    const fcovcp_event *chosen[MOST_BURSTS];
    const size_t shown =
        choose(timeline->events, fcovcp_events_burst_at, count, MOST_BURSTS, chosen);
    begin_bursts(timeline, count);
    fcp_print(timeline->stream, shown < count ? "; the loudest at " : ", at ");
    for (size_t i = 0; i < shown; i++) {
        fcp_print(timeline->stream, "%s%s", fcp_list_joint(i, shown),
                  fcp_clock_text(timeline, fcovcp_event_time(chosen[i])).text);
    }
    fcp_print(timeline->stream, ".\n");
}

fcovcp_status fcp_timeline_brief(const fcp_timeline *timeline) {
    const size_t count = fcovcp_events_count(timeline->events);
    const fcovcp_event *chosen[MOST_EVENTS];
    const size_t shown = choose(timeline->events, fcovcp_events_at, count, MOST_EVENTS, chosen);
    print_headline(timeline,
                   shown < count
                       ? fcp_phrase_of("; the %zu clearest (--all lists the rest):", shown).text
                       : ":");
    for (size_t i = 0; i < shown; i++) {
        print_event(timeline, chosen[i]);
    }
    sum_up_bursts(timeline);
    return FCOVCP_OK;
}

fcovcp_status fcp_timeline_table(const fcp_timeline *timeline) {
    const size_t count = fcovcp_events_count(timeline->events);
    const size_t bursts = fcovcp_events_burst_count(timeline->events);
    print_headline(timeline, ":");
    for (size_t i = 0; i < count; i++) {
        FCP_TRY(fcp_timeline_go_on(timeline, i, count + bursts));
        print_event(timeline, fcovcp_events_at(timeline->events, i));
        print_evidence(timeline, fcovcp_events_at(timeline->events, i));
    }
    if (bursts > 0) {
        begin_bursts(timeline, bursts);
        fcp_print(timeline->stream, ":\n");
    }
    for (size_t i = 0; i < bursts; i++) {
        FCP_TRY(fcp_timeline_go_on(timeline, count + i, count + bursts));
        print_event(timeline, fcovcp_events_burst_at(timeline->events, i));
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_timeline_warnings(const fcp_timeline *timeline) {
    fcp_print_notes(timeline->stream, timeline->report);
    for (size_t i = 0; i < fcovcp_events_warning_count(timeline->events); i++) {
        fcp_print(timeline->stream, "warning: ");
        fcp_print_plain(timeline->stream,
                        fcp_with_flags(fcovcp_events_warning_text(timeline->events, i)).text);
        fcp_print(timeline->stream, "\n");
    }
    return FCOVCP_OK;
}

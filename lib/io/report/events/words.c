#include "io/report/events/words.h"

#include "io/report/events/parts.h"

#include <math.h>
#include <string.h>

#define TIMES "\xC3\x97"

enum {
    MINUTE = 60,
    HOUR = 3600,
    /* Past these, channels and bands are counted and not named. */
    MOST_NAMED = 4,
    MOST_NAME_BYTES = 48
};

const char *fcp_list_joint(size_t index, size_t count) {
    if (index == 0) {
        return "";
    }
    return index + 1 < count ? ", " : " and ";
}

const char *fcp_plural(size_t count) {
    return count == 1 ? "" : "s";
}

static int counts_curves(const fcp_timeline *timeline) {
    return timeline->report && timeline->report->curves;
}

fcp_phrase fcp_clock_text(const fcp_timeline *timeline, double time) {
    if (counts_curves(timeline)) {
        return fcp_phrase_of("curve %.0f", time);
    }
    const double epoch = fcovcp_events_epoch_length(timeline->events);
    const int decimals = (epoch < 1) + (epoch < 0.1);
    const double unit = pow(10, decimals);
    const double rounded = round(fabs(time) * unit) / unit;
    const char *sign = time < 0 && rounded > 0 ? "-" : "";
    const fcp_phrase seconds =
        fcp_phrase_of("%0*.*f", decimals ? 3 + decimals : 2, decimals, fmod(rounded, MINUTE));
    if (fmax(rounded, fcovcp_events_end_time(timeline->events)) < (double)HOUR) {
        return fcp_phrase_of("%s%.0f:%s", sign, floor(rounded / (double)MINUTE), seconds.text);
    }
    return fcp_phrase_of("%s%.0f:%02.0f:%s", sign, floor(rounded / (double)HOUR),
                         floor(fmod(rounded, HOUR) / (double)MINUTE), seconds.text);
}

fcp_phrase fcp_length_text(const fcp_timeline *timeline, double seconds) {
    if (counts_curves(timeline)) {
        return fcp_phrase_of("%.0f curve%s", seconds, fcp_plural((size_t)fmin(seconds, 2)));
    }
    if (seconds < (double)MINUTE) {
        return fcp_phrase_of("%.3g s", seconds);
    }
    const int has_hours = round(seconds) >= (double)HOUR;
    const double lesser_units = round(has_hours ? seconds / (double)MINUTE : seconds);
    const fcp_phrase greater =
        fcp_phrase_of("%.0f %s", floor(lesser_units / (double)MINUTE), has_hours ? "h" : "min");
    const double rest = fmod(lesser_units, MINUTE);
    return rest > 0 ? fcp_phrase_of("%s %.0f %s", greater.text, rest, has_hours ? "min" : "s")
                    : greater;
}

fcp_phrase fcp_factor_text(double ratio) {
    const int has_millions = ratio >= 1e6 && ratio < 1e12;
    const double said = has_millions ? ratio / 1e6 : ratio;
    return fcp_phrase_of(said >= 99.5 && said < 1e6 ? "%.0f%s" : "%.2g%s", said,
                         has_millions ? " million" : "");
}

const char *fcp_kind_word(const fcovcp_event *event) {
    switch (fcovcp_event_kind_of(event)) {
    case FCOVCP_EVENT_GRADUAL:
        return "gradual";
    case FCOVCP_EVENT_BURST:
        return "burst";
    case FCOVCP_EVENT_LEAD_OFF:
        return "lead_off";
    case FCOVCP_EVENT_LEAD_ON:
        return "lead_on";
    default:
        return "step";
    }
}

size_t fcp_what_words(const fcovcp_event *event, const char *words[3]) {
    static const char *const by_bit[] = {"power", "shape", "coupling"};
    size_t count = 0;
    for (unsigned bit = 0; bit < 3; bit++) {
        if (fcovcp_event_what(event) >> bit & 1U) {
            words[count++] = by_bit[bit];
        }
    }
    return count;
}

typedef const char *(*name_fn)(const fcovcp_events *, size_t);

static int can_name(const fcp_timeline *timeline, const fcp_subset *subset, name_fn name) {
    size_t bytes = 0;
    for (size_t i = 0; i < subset->size; i++) {
        bytes += subset->has[i] ? strlen(name(timeline->events, i)) : 0;
    }
    return subset->count == 1 || (subset->count <= MOST_NAMED && bytes <= MOST_NAME_BYTES);
}

static void say_name(fcp_sentence *sentence, const char *before, const char *name) {
    char shortened[MOST_NAME_BYTES + 1] = "";
    fcp_append(shortened, sizeof shortened, "%s", name);
    FCP_SAY(sentence, "%s%s", before, shortened);
}

static void say_names(fcp_sentence *sentence, const fcp_timeline *timeline,
                      const fcp_subset *subset, name_fn name) {
    for (size_t i = 0, said = 0; i < subset->size; i++) {
        if (subset->has[i]) {
            say_name(sentence, fcp_list_joint(said++, subset->count), name(timeline->events, i));
        }
    }
}

/* Whether `count` bands from `first` on are all in `bands`, and rise in frequency. */
static int is_range(const fcp_timeline *timeline, const fcp_subset *bands, size_t first) {
    double previous = -1;
    for (size_t b = first; b < first + bands->count; b++) {
        double low = 0;
        if (!bands->has[b] || !fcovcp_events_band_edges(timeline->events, b, &low, NULL) ||
            low <= previous) {
            return 0;
        }
        previous = low;
    }
    return 1;
}

static void say_bands(fcp_sentence *sentence, const fcp_timeline *timeline,
                      const fcp_subset *bands) {
    if (bands->count == 0) {
        return;
    }
    size_t first = 0;
    while (!bands->has[first]) {
        first++;
    }
    const char *name = fcovcp_events_band_name(timeline->events, first);
    if (bands->count > 2 && is_range(timeline, bands, first)) {
        say_name(sentence, " in ", name);
        say_name(sentence, " to ",
                 fcovcp_events_band_name(timeline->events, first + bands->count - 1));
    } else if (can_name(timeline, bands, fcovcp_events_band_name)) {
        FCP_SAY(sentence, " in ");
        say_names(sentence, timeline, bands, fcovcp_events_band_name);
    } else {
        FCP_SAY(sentence, " in %zu of %zu bands", bands->count, bands->size);
        return;
    }
    /* A band that was given as LOW:HIGH would read as a time. */
    const char *last = strrchr(sentence->text, ' ') + 1;
    if (strchr(last, ':') && !last[strspn(last, "0123456789.:")] && !counts_curves(timeline)) {
        FCP_SAY(sentence, " Hz");
    }
}

static void say_channels(fcp_sentence *sentence, const fcp_timeline *timeline,
                         const fcp_subset *channels) {
    if (can_name(timeline, channels, fcovcp_events_channel_label)) {
        FCP_SAY(sentence, "channel%s ", fcp_plural(channels->count));
        say_names(sentence, timeline, channels, fcovcp_events_channel_label);
    } else {
        FCP_SAY(sentence, "%zu of %zu channels", channels->count,
                fcp_max(fcp_timeline_channels_used(timeline), channels->count));
    }
}

static void say_place(fcp_sentence *sentence, const fcp_timeline *timeline,
                      const fcp_event_part *part) {
    FCP_SAY(sentence, "%s", part->has_minor_bands ? " mostly" : "");
    say_bands(sentence, timeline, &part->bands);
    if (part->channels.size > 1 && part->channels.count > 0) {
        FCP_SAY(sentence, ", on ");
        say_channels(sentence, timeline, &part->channels);
    }
}

static void say_part(fcp_sentence *sentence, const fcp_timeline *timeline,
                     const fcovcp_event *event, fcp_part_kind kind) {
    fcp_event_part part = fcp_part_of(timeline, event, kind);
    if (part.channels.count == 0) {
        part = fcp_part_of(timeline, event, FCP_PART_WHOLE);
    }
    say_place(sentence, timeline, &part);
}

static void say_power(fcp_sentence *sentence, const fcp_timeline *timeline,
                      const fcovcp_event *event) {
    FCP_SAY(sentence, "power " TIMES " %s", fcp_factor_text(fcovcp_event_ratio(event)).text);
    say_part(sentence, timeline, event, FCP_PART_POWER);
    const fcp_event_part contrary = fcp_part_of(timeline, event, FCP_PART_CONTRARY_POWER);
    if (contrary.channels.count > 0) {
        FCP_SAY(sentence, "; " TIMES " %s", fcp_factor_text(contrary.ratio).text);
        say_place(sentence, timeline, &contrary);
    }
}

static void say_coupling(fcp_sentence *sentence, const fcp_timeline *timeline,
                         const fcovcp_event *event) {
    double before = 0;
    double after = 0;
    const int has_pair = fcovcp_event_coupling(event, NULL, NULL, NULL, &before, &after);
    if (has_pair && fabs(after - before) < 0.1 * fmax(before, after) + 0.03) {
        /* The pair is as coherent as it was, so it is the lag between the two that moved. */
        FCP_SAY(sentence, "coupling shifts in phase");
    } else if (has_pair) {
        FCP_SAY(sentence, "coupling %s from %s", after > before ? "rises" : "falls",
                fcp_phrase_of("%.2f to %.2f", before, after).text);
    } else {
        FCP_SAY(sentence, "coupling changes");
    }
    say_part(sentence, timeline, event, FCP_PART_COUPLING);
}

/* Only the first of power, coupling and shape is told in full. */
static void say_change(fcp_sentence *sentence, const fcp_timeline *timeline,
                       const fcovcp_event *event) {
    unsigned untold = fcovcp_event_what(event);
    if (untold & FCOVCP_WHAT_POWER) {
        say_power(sentence, timeline, event);
        untold &= ~(unsigned)FCOVCP_WHAT_POWER;
    } else if (untold & FCOVCP_WHAT_COUPLING) {
        say_coupling(sentence, timeline, event);
        untold &= ~(unsigned)FCOVCP_WHAT_COUPLING;
    } else {
        FCP_SAY(sentence, "shape changes at steady power");
        say_part(sentence, timeline, event, FCP_PART_SHAPE);
        untold = 0;
    }
    if (untold == (FCOVCP_WHAT_SHAPE | FCOVCP_WHAT_COUPLING)) {
        FCP_SAY(sentence, "; also shape and coupling");
    } else if (untold) {
        FCP_SAY(sentence, "; also %s", untold == FCOVCP_WHAT_SHAPE ? "shape" : "coupling");
    }
}

fcp_sentence fcp_event_sentence(const fcp_timeline *timeline, const fcovcp_event *event) {
    fcp_sentence sentence = {""};
    const fcovcp_event_kind kind = fcovcp_event_kind_of(event);
    double from = 0;
    double to = 0;
    (void)fcovcp_event_span(event, &from, &to);
    if (kind == FCOVCP_EVENT_LEAD_OFF || kind == FCOVCP_EVENT_LEAD_ON) {
        const fcp_event_part part = fcp_part_of(timeline, event, FCP_PART_WHOLE);
        say_channels(&sentence, timeline, &part.channels);
        FCP_SAY(&sentence, " %s",
                kind == FCOVCP_EVENT_LEAD_ON ? "came back" : "went flat or missing");
    } else if (kind == FCOVCP_EVENT_BURST) {
        FCP_SAY(&sentence, "burst of %s, power " TIMES " %s",
                fcp_length_text(timeline, to - from).text,
                fcp_factor_text(fcovcp_event_ratio(event)).text);
        say_part(&sentence, timeline, event, FCP_PART_WHOLE);
    } else {
        if (kind == FCOVCP_EVENT_GRADUAL) {
            FCP_SAY(&sentence, "gradually from %s to %s, ", fcp_clock_text(timeline, from).text,
                    fcp_clock_text(timeline, to).text);
        }
        say_change(&sentence, timeline, event);
    }
    return sentence;
}

fcp_sentence fcp_timeline_headline(const fcp_timeline *timeline) {
    const fcovcp_events *events = timeline->events;
    const size_t count = fcovcp_events_count(events);
    const size_t used = fcp_timeline_channels_used(timeline);
    const double length =
        (double)fcovcp_events_epoch_count(events) * fcovcp_events_epoch_length(events);
    fcp_sentence sentence = {""};
    FCP_SAY(&sentence, "%s event%s in %s of %zu channel%s",
            count ? fcp_phrase_of("%zu", count).text : "No", count > 1 ? "s" : "",
            fcp_length_text(timeline, length).text, used, fcp_plural(used));
    return sentence;
}

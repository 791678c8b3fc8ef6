/* The getters of one event. */
#include "core/error.h"
#include "scan/events.h"

/* What a NULL event reads as. */
static const fcovcp_events NO_LIST = {0};
static const fcovcp_event NO_EVENT = {.list = &NO_LIST, .p_value = 1};

static const fcovcp_event *or_none(const fcovcp_event *event) {
    return event ? event : &NO_EVENT;
}

fcovcp_event_kind fcovcp_event_kind_of(const fcovcp_event *event) {
    return or_none(event)->kind;
}

double fcovcp_event_time(const fcovcp_event *event) {
    return or_none(event)->time;
}

static fcovcp_status give_interval(fcp_range range, double *low, double *high) {
    FCP_REQUIRE(low && high, "an end of the interval is NULL");
    *low = range.from;
    *high = range.to;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_event_time_interval(const fcovcp_event *event, double *from, double *to) {
    FCP_REQUIRE_POINTER(event);
    return give_interval(event->interval, from, to);
}

fcovcp_status fcovcp_event_span(const fcovcp_event *event, double *from, double *to) {
    FCP_REQUIRE_POINTER(event);
    return give_interval(event->span, from, to);
}

double fcovcp_event_alarm_time(const fcovcp_event *event) {
    return or_none(event)->alarm_time;
}

unsigned fcovcp_event_what(const fcovcp_event *event) {
    return or_none(event)->what;
}

const size_t *fcovcp_event_channels(const fcovcp_event *event, size_t *count) {
    return fcp_give_array(or_none(event)->channels, or_none(event)->channel_count, count);
}

const size_t *fcovcp_event_bands(const fcovcp_event *event, size_t *count) {
    return fcp_give_array(or_none(event)->bands, or_none(event)->band_count, count);
}

static int is_among(size_t number, const size_t *numbers, size_t count) {
    size_t i = 0;
    while (i < count && numbers[i] != number) {
        i++;
    }
    return i < count;
}

unsigned fcovcp_event_what_at(const fcovcp_event *event, size_t channel, size_t band) {
    event = or_none(event);
    if (!is_among(channel, event->channels, event->channel_count) ||
        !is_among(band, event->bands, event->band_count)) {
        return 0;
    }
    return event->moved ? event->moved[channel * event->list->band_count + band] : event->what;
}

double fcovcp_event_ratio(const fcovcp_event *event) {
    return or_none(event)->ratio;
}

fcovcp_status fcovcp_event_ratio_interval(const fcovcp_event *event, double *low, double *high) {
    FCP_REQUIRE_POINTER(event);
    return give_interval(event->ratio_interval, low, high);
}

const double *fcovcp_event_ratios(const fcovcp_event *event, size_t *channels, size_t *bands) {
    event = or_none(event);
    fcp_give_array(event->ratios, event->list->channel_count, channels);
    return fcp_give_array(event->ratios, event->list->band_count, bands);
}

double fcovcp_event_p_value(const fcovcp_event *event) {
    return or_none(event)->p_value;
}

int fcovcp_event_coupling(const fcovcp_event *event, size_t *first, size_t *second, size_t *band,
                          double *before, double *after) {
    if (!(or_none(event)->what & FCOVCP_WHAT_COUPLING)) {
        return 0;
    }
    const fcp_coupling *coupling = &event->coupling;
    fcp_give_array(coupling, coupling->first, first);
    fcp_give_array(coupling, coupling->second, second);
    fcp_give_array(coupling, coupling->band, band);
    return fcp_give_range((fcp_range){coupling->before, coupling->after}, before, after);
}

const double *fcovcp_event_spectra(const fcovcp_event *event, size_t *count) {
    return fcp_give_array(or_none(event)->spectra, or_none(event)->list->frequency_count, count);
}

const double *fcovcp_event_course(const fcovcp_event *event, size_t *count) {
    return fcp_give_array(or_none(event)->course, or_none(event)->course_count, count);
}

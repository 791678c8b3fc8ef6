#include "scan/recording.h"

fcovcp_eegsim *new_brain(size_t channels, uint64_t seed) {
    fcovcp_eegsim *brain = NULL;
    ASSERT_OK(fcovcp_eegsim_create(channels, RATE, seed, &brain));
    return brain;
}

recording record(fcovcp_eegsim *brain, size_t channels, size_t seconds) {
    const recording data = {new_zeros(seconds * RATE * channels), channels, seconds * RATE};
    ASSERT_OK(fcovcp_eegsim_read(brain, data.frames, data.samples));
    fcovcp_eegsim_destroy(brain);
    return data;
}

recording record_step(size_t channels, uint64_t seed) {
    fcovcp_eegsim *brain = new_brain(channels, seed);
    ASSERT_OK(fcovcp_eegsim_add_power(brain, 150, 0, 3.5, 8.5, 0, channels > 1 ? 2 : 1, 4));
    return record(brain, channels, 300);
}

void amplify(const recording *data, size_t channel, size_t from, size_t to, double factor) {
    for (size_t frame = from * RATE; frame < to * RATE; frame++) {
        data->samples[frame * data->channels + channel] *= factor;
    }
}

fcovcp_events *scan_of(const recording *data, const fcovcp_options *options) {
    fcovcp_events *events = NULL;
    ASSERT_OK(fcovcp_scan(options, data->samples, FCOVCP_SAMPLE_DOUBLE, data->frames,
                          data->channels, data->channels, 1, RATE, &events));
    return events;
}

const fcovcp_event *only_step(const fcovcp_events *events, double time) {
    ck_assert_uint_eq(fcovcp_events_count(events), 1);
    const fcovcp_event *event = fcovcp_events_at(events, 0);
    ck_assert_int_eq(fcovcp_event_kind_of(event), FCOVCP_EVENT_STEP);
    ASSERT_CLOSE(fcovcp_event_time(event), time, 5);
    return event;
}

static unsigned bits_of(const fcovcp_event *event,
                        const size_t *(*list)(const fcovcp_event *, size_t *)) {
    size_t count = 0;
    const size_t *items = list(event, &count);
    unsigned bits = 0;
    for (size_t i = 0; i < count; i++) {
        bits |= 1U << items[i];
    }
    return bits;
}

unsigned channels_of(const fcovcp_event *event) {
    return bits_of(event, fcovcp_event_channels);
}

unsigned bands_of(const fcovcp_event *event) {
    return bits_of(event, fcovcp_event_bands);
}

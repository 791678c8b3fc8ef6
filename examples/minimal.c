/* Finds the second at which a noisy signal becomes twice as loud. */
#include <fcovcp/fcovcp.h>
#include <stdio.h>

int main(void) {
    static float samples[200 * 250]; /* 200 s of one channel at 250 Hz */
    const size_t frames = sizeof samples / sizeof *samples;
    uint32_t noise = 1;
    for (size_t i = 0; i < frames; i++) {
        noise = noise * 1664525U + 1013904223U;
        samples[i] = ((float)noise * 0x1p-32F - 0.5F) * (i / 250 < 120 ? 1.0F : 2.0F);
    }
    fcovcp_events *events = NULL; /* NULL options mean 1 s epochs and the five EEG bands. */
    if (fcovcp_scan(NULL, samples, FCOVCP_SAMPLE_FLOAT, frames, 1, 1, 1, 250, &events)) {
        fprintf(stderr, "%s\n", fcovcp_last_error());
        return 1;
    }
    for (size_t i = 0; i < fcovcp_events_count(events); i++) {
        const fcovcp_event *event = fcovcp_events_at(events, i);
        printf("power x %.0f at %.0f s\n", fcovcp_event_ratio(event), fcovcp_event_time(event));
    }
    fcovcp_events_destroy(events);
    return 0;
}

/* Finds the second at which a noisy signal becomes twice as loud. */
#include <fcovcp/fcovcp.h>
#include <stdio.h>

enum {
    RATE = 250,
    FRAMES = 200 * RATE,
    CHANGE = 120 * RATE
};

int main(void) {
    static float samples[FRAMES];
    uint32_t noise = 1;
    for (size_t i = 0; i < FRAMES; i++) {
        noise = noise * 1664525U + 1013904223U;
        samples[i] = ((float)noise * 0x1p-32F - 0.5F) * (i < CHANGE ? 1.0F : 2.0F);
    }

    /* NULL options mean 1 s epochs and the five EEG bands. There is 1 channel, with strides 1. */
    fcovcp_results *results = NULL;
    if (fcovcp_detect(NULL, samples, FCOVCP_SAMPLE_FLOAT, FRAMES, 1, 1, 1, RATE, &results) !=
        FCOVCP_OK) {
        fprintf(stderr, "%s\n", fcovcp_last_error());
        return 1;
    }
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        if (fcovcp_result_significant(result)) {
            printf("%s changes at %.0f s (p = %.2g)\n", fcovcp_result_band(result),
                   fcovcp_change_time(fcovcp_result_change(result)),
                   fcovcp_result_p_adjusted(result));
        }
    }
    fcovcp_results_destroy(results);
    return 0;
}

#include "bench/measure.h"

#include "core/memory.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

void must(fcovcp_status status) {
    if (status != FCOVCP_OK) {
        (void)fprintf(stderr, "bench: %s\n", fcovcp_last_error());
        exit(EXIT_FAILURE);
    }
}

double *must_allocate(size_t count) {
    double *values = fcp_malloc(count, sizeof *values);
    must(values ? FCOVCP_OK : FCOVCP_ERROR_MEMORY);
    return memset(values, 0, count * sizeof *values);
}

recording make_recording(size_t channels, size_t epochs, size_t points) {
    recording data = {channels, epochs, points,
                      must_allocate(fcp_times(channels, fcp_times(epochs, points)))};
    fcovcp_sim *sim = NULL;
    must(fcovcp_sim_create(&sim));
    must(fcovcp_sim_set_white_noise(sim, 1));
    for (size_t c = 0; c < channels; c++) {
        must(fcovcp_sim_curves(sim, c, epochs / 2, epochs - epochs / 2, points,
                               data.samples + c * epochs * points));
    }
    fcovcp_sim_destroy(sim);
    return data;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double best_time(void (*call)(void *context), void *context) {
    double best = INFINITY;
    double end = now() + 1.0 / 3;
    for (int calls = 0; calls < 3 || now() < end; calls++) {
        double start = now();
        call(context);
        best = fmin(best, now() - start);
    }
    return best;
}

/* getrusage() would give the parent's peak when that is higher. */
double peak_memory(void) {
    static const char key[] = "VmHWM:";
    double bytes = NAN;
    FILE *status = fopen("/proc/self/status", "r");
    if (!status) {
        return bytes;
    }
    for (char line[256]; fgets(line, sizeof line, status);) {
        if (strncmp(line, key, strlen(key)) == 0) {
            bytes = 1024 * strtod(line + strlen(key), NULL);
        }
    }
    (void)fclose(status);
    return bytes;
}

void report(const char *name, double value) {
    printf("%s %.17g\n", name, value);
}

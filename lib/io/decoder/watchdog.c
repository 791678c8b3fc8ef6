#include "io/decoder/watchdog.h"

#include "os/child.h"
#include "os/clock.h"
#include "os/thread.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

/* It is the processor's time that counts, so a slow disk or a busy machine ends nothing. */
static const double LEAST_SECONDS = 5;
static const double SECONDS_A_BYTE = 5e-6;
static const double MOST_SECONDS = 1800;
/* Compression can shrink a matrix of few values a thousand times. */
static const double LEAST_MEMORY = 1.5e9;
static const double MEMORY_A_BYTE = 200;

static double seconds_allowed;
static double memory_limit;
static atomic_uint requests;

static void watch(void *context) {
    (void)context;
    double deadline = 0;
    for (unsigned seen = 0;;) {
        double seconds = 0;
        double memory = 0;
        fcp_child_usage(&seconds, &memory);
        if (seen != atomic_load(&requests) || deadline == 0) {
            seen = atomic_load(&requests);
            deadline = seconds + seconds_allowed;
        }
        if (seconds > deadline || memory > memory_limit) {
            _Exit(EXIT_FAILURE);
        }
        /* Waking costs a little time too, and the host may leave a reader idle for days. */
        deadline += 1e-3;
        fcp_sleep(0.1);
    }
}

int fcp_watchdog_start(double file_bytes) {
    static fcp_thread thread;
    double seconds = 0;
    /* Linux begins the count of memory at that of the host. */
    fcp_child_usage(&seconds, &memory_limit);
    memory_limit += LEAST_MEMORY + MEMORY_A_BYTE * file_bytes;
    seconds_allowed = fmin(LEAST_SECONDS + SECONDS_A_BYTE * file_bytes, MOST_SECONDS);
    return fcp_thread_start(&thread, watch, NULL);
}

void fcp_watchdog_renew(void) {
    atomic_fetch_add(&requests, 1);
}

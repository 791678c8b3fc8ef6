/* The library reports progress up to a thousand times a call. Each report to Python waits for the
 * GIL, for 5 ms if another Python thread is busy, so only some are passed on. */
#include <fcovcp/common.h>
#include <time.h>

FCOVCP_API int fcovcp_python_pace(void *context, double fraction);

/* A fcovcp_progress_fn whose `context` points to another. */
int fcovcp_python_pace(void *context, double fraction) {
    static _Thread_local clock_t last;
    const clock_t now = clock();
    if (fraction < 1 && now >= last && now - last < CLOCKS_PER_SEC / 20) {
        return 0;
    }
    const fcovcp_progress_fn *report = context;
    const int stops = (*report)(NULL, fraction);
    /* Once it has said stop, it is asked every time. */
    last = stops ? 0 : clock();
    return stops;
}

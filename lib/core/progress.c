#include "core/progress.h"

#include "core/error.h"
#include "os/thread.h"

FCP_PER_THREAD(const fcp_progress *, watched)

fcp_progress fcp_progress_part(const fcp_progress *whole, double from, double to) {
    if (!whole) {
        return (fcp_progress){0};
    }
    double length = whole->to - whole->from;
    return (fcp_progress){whole->function, whole->context, whole->from + from * length,
                          whole->from + to * length};
}

const fcp_progress *fcp_progress_watch(const fcp_progress *progress) {
    const fcp_progress **own = watched();
    if (!own) {
        return NULL;
    }
    const fcp_progress *earlier = *own;
    *own = progress;
    return earlier;
}

fcovcp_status fcp_progress_report(const fcp_progress *progress, double fraction) {
    if (!progress || !progress->function) {
        return FCOVCP_OK;
    }
    /* What the host calls from its callback is no part of this task. */
    const fcp_progress *own = fcp_progress_watch(NULL);
    const int stops = progress->function(
        progress->context, progress->from + fraction * (progress->to - progress->from));
    fcp_progress_watch(own);
    return stops ? FCP_FAIL(FCOVCP_ERROR_CANCELLED, "cancelled by the progress callback")
                 : FCOVCP_OK;
}

fcovcp_status fcp_progress_poll(void) {
    const fcp_progress **own = watched();
    return fcp_progress_report(own ? *own : NULL, 0);
}

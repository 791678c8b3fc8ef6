/* What the readers of lab formats refuse, as docs/lab-formats.md lists it. */
#ifndef FCP_IO_FORMATS_SHARED_LIMITS_H
#define FCP_IO_FORMATS_SHARED_LIMITS_H

#include "core/error.h"

enum {
    /* A header, a list of markers, or the XML of one stream. */
    FCP_MAX_HEADER_BYTES = 1 << 25,
    FCP_MAX_STREAMS = 1000,
    FCP_MAX_GAPS = 1000000
};

/* Rates lie between its inverse and itself, in Hz. */
#define FCP_MAX_RATE 1e9
/* A time beyond this many seconds counts as missing. */
#define FCP_MAX_SECONDS 1e13

static inline fcovcp_status fcp_too_many_gaps(void) {
    return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                    "it has more than the limit of %d gaps; `ignore_times` takes its samples as "
                    "evenly spaced",
                    FCP_MAX_GAPS);
}

#endif

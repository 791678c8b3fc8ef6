/* A stream whose bytes end up in memory. */
#ifndef FCP_OS_CAPTURE_H
#define FCP_OS_CAPTURE_H

#include <stdio.h>

typedef struct {
    FILE *stream;
    /* What was written, once the capture is closed. */
    char *bytes;
    size_t size;
} fcp_capture;

/* Both return 0 or an errno code. `capture` stays where it is until it is closed, and then the
 * caller frees its `bytes`, even if closing failed. */
int fcp_capture_open(fcp_capture *capture);
int fcp_capture_close(fcp_capture *capture);

#endif

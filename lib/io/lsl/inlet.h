/* A connection to a sender of Lab Streaming Layer: the only calls to liblsl. */
#ifndef FCP_IO_LSL_INLET_H
#define FCP_IO_LSL_INLET_H

#include "core/error.h"

typedef struct fcp_inlet fcp_inlet;

/* The texts belong to the inlet, and are "" where the sender gives none. */
typedef struct {
    const char *label;
    const char *unit;
    const char *type;
} fcp_inlet_channel;

typedef struct {
    /* The computer that sends, and what tells this run of the sender from any other. */
    const char *host;
    const char *run;
    /* 0 if the samples come at no fixed rate. */
    double rate;
    size_t channel_count;
    const fcp_inlet_channel *channels;
} fcp_inlet_facts;

/* Looks for about a second for the stream that has `name` as its name or its source's id, and
 * connects to it unless its run is `known`, which may be NULL. If there is none, `inlet` is NULL
 * and the thread's message lists those that were seen. */
fcovcp_status fcp_inlet_find(const char *name, const char *known, fcp_inlet **inlet);
void fcp_inlet_close(fcp_inlet *inlet);

const fcp_inlet_facts *fcp_inlet_describe(const fcp_inlet *inlet);

/* Waits at most `seconds` for one frame, and takes those that have come, up to `room`, with their
 * raw stamps. Returns 0 if the connection has broken. */
int fcp_inlet_pull(fcp_inlet *inlet, double seconds, size_t room, double *frames, double *stamps,
                   size_t *count);

#endif

/* A list of events on its way to a stream. */
#ifndef FCP_IO_REPORT_EVENTS_TIMELINE_H
#define FCP_IO_REPORT_EVENTS_TIMELINE_H

#include "core/memory.h"
#include "io/report/report.h"

#include <fcovcp/event.h>

typedef struct {
    const fcovcp_events *events;
    /* NULL when one event is written by itself. */
    const fcovcp_report *report;
    FILE *stream;
    /* Room for a count for each channel and for each band; see fcp_part_of(). */
    size_t *tallies;
} fcp_timeline;

/* Gives `timeline` its `tallies`, from `arena`. */
fcovcp_status fcp_timeline_prepare(fcp_timeline *timeline, fcp_arena *arena);

/* Tells the report's progress callback that `done` of `count` things are written. */
fcovcp_status fcp_timeline_go_on(const fcp_timeline *timeline, size_t done, size_t count);

/* The number of channels that were scanned. */
size_t fcp_timeline_channels_used(const fcp_timeline *timeline);

#endif

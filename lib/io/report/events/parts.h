/* Where each part of an event happened. Power can rise in one band while it falls in another, and
 * a sentence must not give the ratio of one to the channels and bands of both. */
#ifndef FCP_IO_REPORT_EVENTS_PARTS_H
#define FCP_IO_REPORT_EVENTS_PARTS_H

#include "io/report/events/timeline.h"

typedef enum {
    /* All of the event's channels and bands. */
    FCP_PART_WHOLE,
    /* Power that moved as the event's ratio did, and power that moved the other way. */
    FCP_PART_POWER,
    FCP_PART_CONTRARY_POWER,
    FCP_PART_SHAPE,
    FCP_PART_COUPLING
} fcp_part_kind;

/* Members of a numbered set. `has` is how often each was included. */
typedef struct {
    size_t *has;
    size_t size;
    size_t count;
} fcp_subset;

typedef struct {
    fcp_subset channels;
    fcp_subset bands;
    /* Whether `bands` leaves out some that moved on far fewer channels than the others. */
    int has_minor_bands;
    /* The geometric mean of the ratios of power. */
    double ratio;
} fcp_event_part;

/* Its subsets use the timeline's tallies, so they last until the next call. */
fcp_event_part fcp_part_of(const fcp_timeline *timeline, const fcovcp_event *event,
                           fcp_part_kind kind);

#endif

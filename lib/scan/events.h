/* The inside of a list of events. */
#ifndef FCP_SCAN_EVENTS_H
#define FCP_SCAN_EVENTS_H

#include "scan/layout.h"

#include <fcovcp/event.h>

typedef struct {
    double from;
    double to;
} fcp_range;

/* How a getter hands out a range: either pointer may be NULL. Returns 1. */
int fcp_give_range(fcp_range range, double *from, double *to);

typedef struct {
    size_t first;
    size_t second;
    size_t band;
    double before;
    double after;
} fcp_coupling;

struct fcovcp_event {
    const fcovcp_events *list;
    fcovcp_event_kind kind;
    double time;
    fcp_range interval;
    fcp_range span;
    double alarm_time;

    unsigned what;
    size_t *channels;
    size_t channel_count;
    size_t *bands;
    size_t band_count;
    /* Each is the list's channels x bands. A burst has neither, and moves all of its own. */
    unsigned char *moved;
    double *ratios;
    double ratio;
    fcp_range ratio_interval;
    double p_value;
    fcp_coupling coupling;

    double *spectra;
    double *course;
    size_t course_count;
};

/* Events that are added one by one. */
typedef struct {
    fcovcp_event *items;
    size_t count;
    size_t capacity;
} fcp_event_list;

enum {
    FCP_SCAN_WARNINGS = FCOVCP_SCAN_WARNING_AT_GAP + 1
};

struct fcovcp_events {
    /* What lasts as long as the list, and what belongs to its events and bursts. */
    fcp_arena arena;
    fcp_arena details;
    fcp_event_list changes;
    fcp_event_list bursts;
    /* For each kind, its text or NULL. */
    const char *warnings[FCP_SCAN_WARNINGS];

    const char **labels;
    unsigned char *used;
    size_t channel_count;
    fcp_scan_band *bands;
    size_t band_count;
    size_t epochs;
    double epoch_length;
    fcp_range span;

    double *frequencies;
    size_t frequency_count;
    double *pictures[2];
    double *column_times;
    size_t columns;
};

/* An empty list with the channels and bands of `layout`. */
fcovcp_status fcp_events_create(const fcp_scan_layout *layout, fcovcp_events **events);

/* Forgets the events and the bursts. */
void fcp_events_clear(fcovcp_events *events);

/* Appends an event or a burst at `time`, in which nothing has moved yet. NULL if memory runs out.
 * The pointer lasts until the next is added. */
fcovcp_event *fcp_events_add(fcovcp_events *events, fcovcp_event_kind kind, double time);

/* Sets what, the channels and the bands of `event` from the bits that `moved` (channels x bands).
 */
fcovcp_status fcp_event_list_moved(fcovcp_events *events, fcovcp_event *event,
                                   const unsigned char *moved);

#endif

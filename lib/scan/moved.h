/* Which channels and bands a change moved, and in what. A scan and a watcher judge this alike. */
#ifndef FCP_SCAN_MOVED_H
#define FCP_SCAN_MOVED_H

#include "scan/events.h"
#include "scan/features.h"

/* A change, feature by feature. */
typedef struct {
    const fcp_scan_layout *layout;
    const fcp_feature_set *features;
    const float *before;
    const float *after;
    /* The signed normal z of each step; 0 where it cannot be judged. */
    const float *z;
    /* For each kind of feature, the z that tells of a change once its time is known. */
    double needed[FCP_FEATURE_KINDS];
    /* The smallest step that counts, and the share of the whole change that the steps show. */
    double least;
    double shown;
} fcp_evidence;

/* Sets all that `event` says of what, where and how much, but for the ratio's interval and the
 * p-value. `measured` has room for a feature of each channel and band, and is given the `count`
 * features of power that the ratio is the mean of. */
fcovcp_status fcp_event_describe(const fcp_evidence *evidence, fcovcp_events *events,
                                 fcovcp_event *event, size_t *measured, size_t *count);

/* The share of a band's power that comes from beyond its edges: the taper spreads a frequency over
 * the bins beside it. */
double fcp_leakage(const fcp_scan_band *band);

#endif

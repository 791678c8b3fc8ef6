/* The list of bursts. */
#ifndef FCP_SCAN_BURSTS_H
#define FCP_SCAN_BURSTS_H

#include "scan/events.h"
#include "scan/store.h"

/* Whether any channel has a burst in `epoch`. */
int fcp_has_burst(const fcp_store *store, size_t epoch);

/* Adds a burst over the epochs from `first` to before `end` of an equalised store. Its ratio is
 * that of its loudest channel and band. */
fcovcp_status fcp_add_burst(const fcp_store *store, size_t first, size_t end, fcp_range span,
                            fcovcp_events *events);

/* Adds a burst for each stretch in which any channel has one. */
fcovcp_status fcp_list_bursts(const fcp_store *store, const fcp_timeline *timeline,
                              fcovcp_events *events);

#endif

/* Where epochs begin and end. Samples and epochs are counted from the start of a stretch. */
#ifndef FCP_DATASET_EPOCHING_H
#define FCP_DATASET_EPOCHING_H

#include <fcovcp/common.h>

typedef struct {
    double seconds;
    /* rate * seconds, which need not be whole; one that is whole up to rounding is made so. */
    double length;
    /* The samples that an epoch uses: floor(length). */
    size_t points;
} fcp_epoching;

fcovcp_status fcp_check_rate(double rate);

/* Fails unless an epoch has from 1 to FCP_MAX_POINTS points. */
fcovcp_status fcp_epoching_make(double rate, double seconds, fcp_epoching *epoching);

/* The first sample of `epoch`: round(epoch * length), so that epochs do not drift. An epoch never
 * overlaps the next, and at most one sample lies between them. */
uint64_t fcp_epoch_begin(const fcp_epoching *epoching, uint64_t epoch);

/* How many epochs the first `samples` samples complete. */
uint64_t fcp_epochs_within(const fcp_epoching *epoching, uint64_t samples);

/* The epochs from `first` to before `end`. */
typedef struct {
    size_t first;
    size_t end;
} fcp_epoch_range;

#endif

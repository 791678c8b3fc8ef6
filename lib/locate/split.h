/* A change and its interval. Epochs in this folder are rows of the sample. */
#ifndef FCP_LOCATE_SPLIT_H
#define FCP_LOCATE_SPLIT_H

#include "cusum/features.h"

/* Changes from `first` to `last`, both included. */
typedef struct {
    size_t first;
    size_t last;
} fcp_range;

/* A change, in the stretch first..end-1 that reaches to its neighbours. */
typedef struct {
    size_t first;
    size_t change;
    size_t end;
    double p_value;
    /* All zeros if none was asked for. */
    fcp_range interval;
} fcp_split;

static inline fcp_features fcp_stretch(const fcp_features *features, size_t first, size_t end) {
    return (fcp_features){features->rows + first * features->size, end - first, features->size,
                          features->products};
}

#endif

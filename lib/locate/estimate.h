/* The best estimate of one change, and its interval. */
#ifndef FCP_LOCATE_ESTIMATE_H
#define FCP_LOCATE_ESTIMATE_H

#include "core/parallel.h"
#include "locate/split.h"

/* What the change is sought in. */
typedef enum {
    /* The total power alone, as it is. */
    FCP_LOOK_AT_POWER,
    /* Power, and how it is shared among the coefficients. This is cheap. */
    FCP_LOOK_AT_VARIANCES,
    FCP_LOOK_AT_ALL
} fcp_look;

typedef struct {
    /* Centred coefficients, which are `channels` equal parts. */
    fcp_features rows;
    size_t channels;
    fcp_look look;
    /* 0 for no interval. */
    double confidence;
    /* Only asked whether to go on. */
    const fcp_progress *progress;
} fcp_estimation;

/* Sets the change and the interval of `split`, within `allowed`, from the rows of its stretch. */
fcovcp_status fcp_estimate_change(const fcp_estimation *estimation, fcp_range allowed,
                                  fcp_split *split);

#endif

/* Adjustment for many tests. */
#ifndef FCP_RESULTS_ADJUST_H
#define FCP_RESULTS_ADJUST_H

#include <fcovcp/options.h>

typedef struct {
    double p_value;
    size_t index;
} fcp_hypothesis;

/* Sorts `family` by p-value, and replaces each by its adjusted one. */
void fcp_adjust(fcovcp_adjust adjust, fcp_hypothesis *family, size_t count);

#endif

#include "results/adjust.h"

#include <math.h>
#include <stdlib.h>

static int by_p_value(const void *left, const void *right) {
    const double a = ((const fcp_hypothesis *)left)->p_value;
    const double b = ((const fcp_hypothesis *)right)->p_value;
    return (a > b) - (a < b);
}

void fcp_adjust(fcovcp_adjust adjust, fcp_hypothesis *family, size_t count) {
    qsort(family, count, sizeof *family, by_p_value);
    if (adjust == FCOVCP_ADJUST_HOLM) {
        double largest = 0;
        for (size_t rank = 0; rank < count; rank++) {
            largest = fmax(largest, (double)(count - rank) * family[rank].p_value);
            family[rank].p_value = fmin(largest, 1);
        }
    } else if (adjust == FCOVCP_ADJUST_BH) {
        double smallest = 1;
        for (size_t rank = count; rank > 0; rank--) {
            smallest = fmin(smallest, (double)count / (double)rank * family[rank - 1].p_value);
            family[rank - 1].p_value = smallest;
        }
    }
}

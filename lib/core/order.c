#include "core/order.h"

#include <math.h>

static double median_of_three(double a, double b, double c) {
    return fmax(fmin(a, b), fmin(fmax(a, b), c));
}

/* Hoare's selection. */
double fcp_select(double *values, size_t count, size_t rank) {
    ptrdiff_t low = 0;
    ptrdiff_t high = (ptrdiff_t)count - 1;
    const ptrdiff_t wanted = (ptrdiff_t)rank;
    while (low < high) {
        double pivot = median_of_three(values[low], values[wanted], values[high]);
        ptrdiff_t left = low;
        ptrdiff_t right = high;
        while (left <= right) {
            while (values[left] < pivot) {
                left++;
            }
            while (values[right] > pivot) {
                right--;
            }
            if (left <= right) {
                double kept = values[left];
                values[left++] = values[right];
                values[right--] = kept;
            }
        }
        low = right < wanted ? left : low;
        high = wanted < left ? right : high;
    }
    return values[rank];
}

double fcp_quantile(double *values, size_t count, double level) {
    double place = level * (double)(count - 1);
    size_t rank = (size_t)place;
    double below = fcp_select(values, count, rank);
    if (rank + 1 >= count) {
        return below;
    }
    double above = values[rank + 1];
    for (size_t i = rank + 2; i < count; i++) {
        above = values[i] < above ? values[i] : above;
    }
    return below + (place - (double)rank) * (above - below);
}

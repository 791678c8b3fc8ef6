#include "monitor/onset.h"

#include "core/order.h"

#include <float.h>
#include <math.h>

/* Least squares for one step. Large scores count by their logarithm, or the loudest epochs of a
 * change that builds up would pull the step toward themselves. */
size_t fcp_find_onset(const double *scores, size_t count, double earlier, double *work) {
    for (size_t i = 0; i < count; i++) {
        work[i] = fabs(scores[i]);
    }
    const double unit = fmax(fcp_select(work, count, count / 2), DBL_MIN);
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        work[i] = asinh(fmax(fmin(scores[i] / unit, DBL_MAX), -DBL_MAX));
        total += work[i];
    }
    size_t onset = count - 1;
    double best = 0;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double before = earlier + (double)i;
        const double after = (double)(count - i);
        const double evidence = ((total - sum) / after - sum / before) * sqrt(before * after);
        if (evidence > best) {
            best = evidence;
            onset = i;
        }
        sum += work[i];
    }
    return onset;
}

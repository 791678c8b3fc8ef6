#include "prepare/outliers.h"

#include "core/error.h"
#include "core/order.h"

#include <math.h>

enum {
    FEW_EPOCHS = 8,
    EPOCHS_PER_DOMINANT = 10
};

/* Tukey's "far out". */
static const double FAR_REACH = 3;

/* An epoch dominates when its term of the statistic is this share of all the smaller ones together.
 */
static const double DOMINANT_SHARE = 0.25;

/* The 1% point of Kuiper's law, which is that of a bridge's range. */
static const double CLUSTER_LIMIT = 2.0;

/* The square of an epoch's squared norm is that of its outer product. Gives the squared norm from
 * which on the epochs dominate, or infinity. */
static double dominance_threshold(double *squares, size_t count, double far_fence, double *share) {
    const size_t few = fcp_min(FEW_EPOCHS, count / EPOCHS_PER_DOMINANT);
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += squares[i] * squares[i];
    }
    double threshold = INFINITY;
    for (size_t rest = count - 1; rest >= count - few; rest--) {
        const double square = fcp_select(squares, rest + 1, rest);
        if (sqrt(square) <= far_fence) {
            break;
        }
        double smaller = 0;
        for (size_t i = 0; i < rest; i++) {
            smaller += squares[i] * squares[i];
        }
        if (square * square >= DOMINANT_SHARE * smaller && smaller <= total / 2) {
            threshold = square;
            *share = 1 - smaller / total;
        }
    }
    return threshold;
}

fcovcp_status fcp_find_dominance(const double *squares, const size_t *numbers, size_t count,
                                 fcp_arena *arena, fcp_dominance *dominance) {
    FCP_SCRATCH(scratch);
    double *copy = fcp_arena_copy(&scratch, squares, count, sizeof *squares);
    size_t *epochs = copy ? fcp_arena_take(arena, count, sizeof *epochs) : NULL;
    if (!epochs) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_fences far;
    FCP_TRY(fcp_fences_fit(squares, count, FAR_REACH, &far));
    *dominance = (fcp_dominance){.epochs = epochs};
    const double threshold = dominance_threshold(copy, count, far.high, &dominance->share);
    for (size_t i = 0; i < count; i++) {
        if (squares[i] >= threshold) {
            epochs[dominance->count++] = numbers[i];
        }
    }
    return FCOVCP_OK;
}

int fcp_is_outlier(const fcp_fences *fences, double square) {
    return sqrt(square) < fences->low || sqrt(square) > fences->high;
}

/* Scattered outliers make their centred count a bridge. Its steepest climb is the cluster. */
fcp_cluster fcp_find_cluster(const fcp_fences *fences, const double *squares, const size_t *numbers,
                             size_t count) {
    double outliers = 0;
    for (size_t i = 0; i < count; i++) {
        outliers += fcp_is_outlier(fences, squares[i]);
    }
    const double rate = outliers / (double)count;
    double climb = 0;
    double steepest = 0;
    size_t start = 0;
    size_t first = 0;
    size_t last = 0;
    for (size_t i = 0; i < count; i++) {
        start = climb > 0 ? start : i;
        climb = fmax(climb + fcp_is_outlier(fences, squares[i]) - rate, 0);
        if (climb > steepest) {
            steepest = climb;
            first = start;
            last = i;
        }
    }
    if (steepest <= CLUSTER_LIMIT * sqrt(outliers * (1 - rate))) {
        return (fcp_cluster){0};
    }
    return (fcp_cluster){(size_t)round(steepest + rate * (double)(last - first + 1)),
                         (size_t)outliers, numbers[first], numbers[last]};
}

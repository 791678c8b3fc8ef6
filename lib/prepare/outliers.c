/* Epochs that are far louder or quieter than the rest: capped, dropped, or pointed out. */
#include "core/order.h"
#include "prepare/sample.h"

#include <math.h>
#include <string.h>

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

static fcovcp_status warn_of_dominant_epochs(const double *squares, const fcp_sample *sample,
                                             fcovcp_result *result) {
    FCP_SCRATCH(scratch);
    double *copy = fcp_arena_copy(&scratch, squares, sample->epochs, sizeof *squares);
    if (!copy) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_fences far;
    FCP_TRY(fcp_fences_fit(squares, sample->epochs, FAR_REACH, &far));
    double share = 0;
    const double threshold = dominance_threshold(copy, sample->epochs, far.high, &share);
    char list[FCP_MESSAGE_SIZE / 2] = "";
    size_t count = 0;
    for (size_t i = 0; i < sample->epochs; i++) {
        if (squares[i] >= threshold) {
            fcp_append(list, sizeof list, "%s%zu", count++ > 0 ? ", " : "", sample->numbers[i]);
        }
    }
    if (count == 0) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(result, FCOVCP_WARNING_DOMINANT_EPOCHS,
                           "%s %s %s the statistic, with %d%% of its weight, and can hide a change "
                           "or pass for one; for artefacts, use --outliers cap",
                           count > 1 ? "epochs" : "epoch", list,
                           count > 1 ? "dominate" : "dominates", (int)(100 * share));
}

static int is_outside(const fcp_fences *fences, double square) {
    return sqrt(square) < fences->low || sqrt(square) > fences->high;
}

/* Scattered outliers make their centred count a bridge. Its steepest climb is the cluster. */
static fcovcp_status warn_of_cluster(const fcp_fences *fences, const double *squares,
                                     const fcp_sample *sample, fcovcp_result *result) {
    double outliers = 0;
    for (size_t i = 0; i < sample->epochs; i++) {
        outliers += is_outside(fences, squares[i]);
    }
    const double rate = outliers / (double)sample->epochs;
    double climb = 0;
    double steepest = 0;
    size_t start = 0;
    size_t first = 0;
    size_t last = 0;
    for (size_t i = 0; i < sample->epochs; i++) {
        start = climb > 0 ? start : i;
        climb = fmax(climb + is_outside(fences, squares[i]) - rate, 0);
        if (climb > steepest) {
            steepest = climb;
            first = start;
            last = i;
        }
    }
    if (steepest <= CLUSTER_LIMIT * sqrt(outliers * (1 - rate))) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_DROPPED_CLUSTER,
        "the dropped epochs cluster in time: %d of %d lie in epochs %zu to %zu, so the rule may "
        "have removed the event itself; --outliers cap keeps them",
        (int)round(steepest + rate * (double)(last - first + 1)), (int)outliers,
        sample->numbers[first], sample->numbers[last]);
}

static fcovcp_status drop(const double *squares, fcp_sample *sample, fcovcp_result *result) {
    fcp_fences fences;
    FCP_TRY(fcp_fences_fit(squares, sample->epochs, FCP_TUKEY_REACH, &fences));
    FCP_TRY(warn_of_cluster(&fences, squares, sample, result));
    size_t kept = 0;
    for (size_t i = 0; i < sample->epochs; i++) {
        if (!is_outside(&fences, squares[i])) {
            memmove(sample->rows + kept * sample->size, sample->rows + i * sample->size,
                    sample->size * sizeof *sample->rows);
            sample->numbers[kept++] = sample->numbers[i];
        }
    }
    sample->epochs = kept;
    return FCOVCP_OK;
}

fcovcp_status fcp_treat_outliers(const fcovcp_options *options, const double *squares,
                                 fcp_sample *sample, fcovcp_result *result) {
    if (options->prepare.outliers == FCOVCP_OUTLIERS_KEEP) {
        return warn_of_dominant_epochs(squares, sample, result);
    }
    if (options->prepare.outliers == FCOVCP_OUTLIERS_DROP) {
        return drop(squares, sample, result);
    }
    FCP_SCRATCH(scratch);
    fcp_cap cap;
    FCP_TRY(fcp_cap_fit(sample->rows, sample->epochs, sample->size, &scratch, &cap));
    fcp_cap_apply(&cap, sample->rows, sample->epochs);
    return FCOVCP_OK;
}

/* A mean curve that moves: the same CUSUM, on the coefficients themselves. */
#include "locate/mean.h"

#include "core/error.h"
#include "core/rows.h"
#include "core/vector.h"
#include "inference/test.h"

#include <fcovcp/detect.h>

enum {
    MOST_MEAN_CHANGES = 64
};

/* The weight 1 makes the maximiser the least-squares split. */
static const double GAMMA = 1;
static const double TRIM = 0.02;

static const double WARNING_LEVEL = 1e-4;
static const double SPLITTING_LEVEL = 1e-3;

/* A split that explains less of the variance than this cannot disturb the covariance. */
static const double LEAST_SHARE = 0.01;

typedef struct {
    size_t first;
    size_t end;
} stretch;

/* The best split of `part`, as an epoch of the sample; its p-value is 1 if it does not matter. */
static fcovcp_status find_split(const fcp_sample *sample, stretch part, size_t *split,
                                double *p_value) {
    const fcp_features features = {sample->rows + part.first * sample->size, part.end - part.first,
                                   sample->size, 0};
    FCP_SCRATCH(scratch);
    fcp_path path;
    FCP_TRY(fcp_path_compute(&features, GAMMA, TRIM, &scratch, &path));
    *split = part.first + path.change;
    *p_value = 1;
    /* The stretch is centred, so this is its sum of squares, of which the maximum is explained. */
    const double squares =
        fcp_vector_best()->dot(features.rows, features.rows, features.epochs * features.size);
    if (!(path.maximum > LEAST_SHARE * squares)) {
        return FCOVCP_OK;
    }
    const fcp_test_options inner = fcp_inner_options(NULL, GAMMA, TRIM);
    fcp_test test;
    const fcovcp_status status = fcp_test_run(&inner, &features, NULL, &scratch, &test);
    if (status == FCOVCP_OK) {
        *p_value = fcp_test_tail(&test, NULL);
    }
    return status == FCOVCP_ERROR_FLAT ? FCOVCP_OK : status;
}

/* Binary segmentation. The first split is always made: the user has said that the mean moves, and a
 * needless split costs one degree of freedom. */
fcovcp_status fcp_remove_mean_changes(fcp_sample *sample) {
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, 1, sample->size);
    if (!work) {
        return FCOVCP_ERROR_MEMORY;
    }
    stretch parts[MOST_MEAN_CHANGES + 1] = {{0, sample->epochs}};
    size_t count = 1;
    for (size_t i = 0; i < count && count <= MOST_MEAN_CHANGES;) {
        const stretch part = parts[i];
        size_t split = 0;
        double p_value = 1;
        if (part.end - part.first >= FCOVCP_MIN_EPOCHS) {
            FCP_TRY(find_split(sample, part, &split, &p_value));
        }
        if (count > 1 && p_value > SPLITTING_LEVEL) {
            i++;
            continue;
        }
        fcp_rows_centre(sample->rows + part.first * sample->size, split - part.first, sample->size,
                        work);
        fcp_rows_centre(sample->rows + split * sample->size, part.end - split, sample->size, work);
        parts[i].end = split;
        parts[count++] = (stretch){split, part.end};
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_find_mean_change(const fcp_sample *sample, size_t *epoch) {
    size_t split = 0;
    double p_value = 1;
    FCP_TRY(find_split(sample, (stretch){0, sample->epochs}, &split, &p_value));
    *epoch = p_value > WARNING_LEVEL ? 0 : sample->numbers[split];
    return FCOVCP_OK;
}

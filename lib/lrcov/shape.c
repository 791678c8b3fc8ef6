/* For independent epochs i, j and k with inner products K, the mean of K_ij^2 is tr C_0^2 and that
 * of K_ij K_jk K_ki is tr C_0^3. Epochs are thinned until they are independent. */
#include "lrcov/shape.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/vector.h"
#include "lrcov/pairs.h"

#include <string.h>

/* A third moment needs a dozen epochs. The other two limits bound the time, and leave over 10,000
 * pairs. */
enum {
    FEWEST_EPOCHS = 12,
    MOST_EPOCHS = 128,
    MOST_PHASES = 8
};

/* Takes out of the rows first..end-1 of `gram`, and of those columns, what they have in common: the
 * error of their side's mean. The diagonal takes no part. */
static void remove_side_effect(double *gram, size_t count, size_t first, size_t end,
                               double *effects) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    memset(effects, 0, count * sizeof *effects);
    for (size_t i = first; i < end; i++) {
        gram[i * count + i] = 0;
        vector->add_scaled(1, gram + i * count, count, effects);
    }
    for (size_t j = 0; j < count; j++) {
        effects[j] /= (double)fcp_max(end - first - (j >= first && j < end), 1);
    }
    for (size_t i = first; i < end; i++) {
        vector->add_scaled(-1, effects, count, gram + i * count);
        gram[i * count + i] = 0;
    }
}

static void transpose(double *square, size_t order) {
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j < i; j++) {
            const double kept = square[i * order + j];
            square[i * order + j] = square[j * order + i];
            square[j * order + i] = kept;
        }
    }
}

/* Adds the estimates from the `count` epochs phase, phase + step, ... */
static fcovcp_status add_phase(const fcp_residuals *residuals, size_t phase, size_t step,
                               size_t count, fcp_shape *sums) {
    FCP_SCRATCH(scratch);
    double *gram = fcp_arena_doubles(&scratch, count, count);
    double *work = fcp_arena_doubles(&scratch, count, count);
    if (!work) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t before = 0;
    for (size_t i = 0; i < count; i++) {
        before += phase + i * step < residuals->change;
    }
    FCP_TRY(fcp_pairs_thinned(residuals, phase, step, count, gram));
    for (int pass = 0; pass < 2; pass++) {
        remove_side_effect(gram, count, 0, before, work);
        remove_side_effect(gram, count, before, count, work);
        transpose(gram, count);
    }
    fcp_self_product(FCP_PLAIN, count, count, 1, gram, 0, work);
    const fcp_vector_kernels *vector = fcp_vector_best();
    const double freedom = (double)count - (before > 0 ? 2 : 1);
    sums->square += vector->dot(gram, gram, count * count) / (freedom * (freedom - 1));
    sums->cube +=
        vector->dot(work, gram, count * count) / (freedom * (freedom - 1) * (freedom - 2));
    return FCOVCP_OK;
}

fcovcp_status fcp_shape_measure(const fcp_estimator *estimator, fcp_shape *shape) {
    const size_t epochs = estimator->residuals.features.epochs;
    const size_t step =
        fcp_max(estimator->dependence.reach + 1, (epochs + MOST_EPOCHS - 1) / MOST_EPOCHS);
    const size_t count = epochs / step;
    const size_t phases = count < FEWEST_EPOCHS ? 0 : fcp_min(step, MOST_PHASES);
    fcp_shape sums = {0};
    for (size_t phase = 0; phase < phases; phase++) {
        FCP_TRY(add_phase(&estimator->residuals, phase, step, count, &sums));
    }
    *shape =
        phases > 0 ? (fcp_shape){sums.square / (double)phases, sums.cube / (double)phases} : sums;
    return FCOVCP_OK;
}

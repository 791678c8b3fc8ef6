#include "results/evidence.h"

#include "core/rows.h"

#include <math.h>

fcovcp_status fcp_keep_input(const fcp_sample *sample, int keep_amplitudes, fcovcp_result *result) {
    if (keep_amplitudes) {
        result->amplitudes = fcp_arena_copy(&result->arena, sample->amplitudes, sample->epoch_count,
                                            sizeof *sample->amplitudes);
    }
    result->dropped = fcp_arena_copy(&result->arena, sample->dropped, sample->dropped_count,
                                     sizeof *sample->dropped);
    if (!result->dropped) {
        return FCOVCP_ERROR_MEMORY;
    }
    result->dropped_count = sample->dropped_count;
    return FCOVCP_OK;
}

/* The path in the input's numbering: a dropped epoch has the value of the next that is kept. */
static fcovcp_status keep_path(const size_t *numbers, const fcp_test *test, double unit,
                               fcovcp_result *result) {
    result->path = fcp_arena_zeros(&result->arena, result->epoch_count, 1);
    if (!result->path) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t k = 1; k < test->features.epochs; k++) {
        for (size_t epoch = numbers[k - 1] + 1; epoch <= numbers[k]; epoch++) {
            result->path[epoch - result->first_epoch] = unit * test->path.values[k - 1];
        }
    }
    return FCOVCP_OK;
}

double fcp_result_unit(const fcp_sample *sample, int whitened, const fcp_test *test,
                       int *exponent) {
    *exponent = 0;
    if (test->options.target != FCOVCP_TARGET_COVARIANCE) {
        const fcp_calibration *calibration = &test->calibration;
        double mean = 0;
        fcp_rows_mean(calibration->eigenvalues, calibration->estimator.residuals.dimension, 1,
                      &mean);
        return 1 / (isnormal(mean) && mean > 0 ? mean : fcp_spectrum_mean(&calibration->spectrum));
    }
    const int power = whitened ? 0 : 4 * sample->exponent;
    if (fcp_power_fits(power)) {
        return ldexp(1, power);
    }
    *exponent = power;
    return 1;
}

static double *scaled_copy(fcp_arena *arena, const double *values, size_t count, double unit) {
    double *copy = fcp_arena_doubles(arena, count, 1);
    for (size_t i = 0; copy && i < count; i++) {
        copy[i] = unit * values[i];
    }
    return copy;
}

fcovcp_status fcp_keep_evidence(const fcp_sample *sample, size_t first, int with_path,
                                const fcp_test *test, double unit, fcovcp_result *result) {
    const fcp_calibration *calibration = &test->calibration;
    const size_t *numbers = sample->numbers + first;
    const size_t end = first + test->features.epochs;
    result->target = test->options.target;
    result->window_first = first > 0 ? numbers[0] : result->first_epoch;
    result->window_end =
        end < sample->epochs ? sample->numbers[end] : result->first_epoch + result->epoch_count;
    result->peak = numbers[test->path.change];
    result->statistic = unit * test->statistic;
    result->basis_size = sample->tested.size;
    result->bandwidth = calibration->estimator.window.bandwidth;
    return with_path ? keep_path(numbers, test, unit, result) : FCOVCP_OK;
}

fcovcp_status fcp_keep_spectrum(const fcp_test *test, double unit, fcovcp_result *result,
                                fcp_spectrum *kept) {
    const fcp_spectrum *spectrum = &test->calibration.spectrum;
    const double *weights = scaled_copy(&result->arena, spectrum->weights, spectrum->count, unit);
    if (!weights) {
        return FCOVCP_ERROR_MEMORY;
    }
    *kept = (fcp_spectrum){weights, spectrum->count, unit * spectrum->drift, spectrum->smoothness};
    return FCOVCP_OK;
}

void fcp_keep_leading_tests(const fcp_sample *sample, const fcp_leading_tests *tests,
                            fcovcp_result *result) {
    for (size_t j = 0; j < tests->count; j++) {
        tests->changes[j] = sample->numbers[tests->changes[j]];
    }
    result->leading_p_values = tests->p_values;
    result->leading_changes = tests->changes;
    result->leading_count = tests->count;
}

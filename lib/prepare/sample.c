#include "prepare/sample.h"

#include "core/linalg.h"
#include "core/rows.h"

#include <fcovcp/detect.h>
#include <float.h>
#include <math.h>
#include <string.h>

/* Coefficients that differ by less than this share of the largest sample differ by rounding. */
static const double ROUNDING = 16 * DBL_EPSILON;

/* Powers are reported in the data's squared units, and so they must fit a double. */
enum {
    LARGEST_EXPONENT = 506
};

static int is_skipped(const fcp_series *series, size_t epoch) {
    return series->skipped && series->skipped[epoch];
}

static fcovcp_status check_count(size_t kept, size_t all) {
    if (kept >= FCOVCP_MIN_EPOCHS) {
        return FCOVCP_OK;
    }
    if (kept < all) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                        "the test needs at least %d epochs, and %zu of %zu are left",
                        FCOVCP_MIN_EPOCHS, kept, all);
    }
    return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                    "the test needs at least %d epochs, and there are %zu%s", FCOVCP_MIN_EPOCHS,
                    kept, kept == 0 ? ": the input, or the span of it, holds no whole epoch" : "");
}

fcovcp_status fcp_series_check(const fcp_series *series) {
    if (series->status != FCOVCP_OK) {
        return fcovcp_set_error(series->status, series->error);
    }
    const double *first = NULL;
    size_t kept = 0;
    int varies = 0;
    for (size_t i = 0; i < series->epochs; i++) {
        if (is_skipped(series, i)) {
            continue;
        }
        const double *row = series->coefficients + i * series->size;
        first = kept++ == 0 ? row : first;
        for (size_t j = 0; !varies && j < series->size; j++) {
            varies = fabs(row[j] - first[j]) > ROUNDING * series->magnitude;
        }
    }
    FCP_TRY(check_count(kept, series->epochs));
    if (!varies) {
        return FCP_FAIL(FCOVCP_ERROR_FLAT,
                        "the channel is flat: its %zu epochs are all the same in this band", kept);
    }
    return FCOVCP_OK;
}

/* Keeps the epochs that every series has. */
static fcovcp_status gather(const fcp_series *series, size_t count, size_t epochs, fcp_arena *arena,
                            fcp_sample *sample) {
    *sample = (fcp_sample){0};
    for (size_t c = 0; c < count; c++) {
        sample->size += series[c].size;
    }
    if (epochs > FCP_MAX_DIMENSION || sample->size > FCP_MAX_DIMENSION) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu epochs of %zu coefficients overflow a size",
                        epochs, sample->size);
    }
    sample->numbers = fcp_arena_take(arena, epochs, sizeof *sample->numbers);
    sample->rows = fcp_arena_doubles(arena, epochs, sample->size);
    if (!sample->rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < epochs; i++) {
        double *row = sample->rows + sample->epochs * sample->size;
        size_t c = 0;
        for (; c < count && !is_skipped(&series[c], i); c++) {
            memcpy(row, series[c].coefficients + i * series[c].size, series[c].size * sizeof *row);
            row += series[c].size;
        }
        if (c == count) {
            sample->numbers[sample->epochs++] = series->first_epoch + i;
        }
    }
    return check_count(sample->epochs, epochs);
}

static fcovcp_status normalise(fcp_sample *sample) {
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, 1, sample->size);
    if (!work) {
        return FCOVCP_ERROR_MEMORY;
    }
    sample->exponent += fcp_rows_normalise(sample->rows, sample->epochs, sample->size, work);
    if (sample->exponent > LARGEST_EXPONENT) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "the variance of values past %g does not fit a double: scale the data",
                        ldexp(1, LARGEST_EXPONENT));
    }
    return FCOVCP_OK;
}

static fcovcp_status keep_amplitudes(const fcp_sample *sample, const double *squares,
                                     fcovcp_result *result) {
    double *amplitudes = fcp_arena_zeros(&result->arena, result->epoch_count, 1);
    if (!amplitudes) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < sample->epochs; i++) {
        amplitudes[sample->numbers[i] - result->first_epoch] = sqrt(squares[i]);
    }
    fcp_scale_by_power(amplitudes, result->epoch_count, sample->exponent);
    result->amplitudes = amplitudes;
    return FCOVCP_OK;
}

static fcovcp_status list_dropped(const fcp_sample *sample, fcovcp_result *result) {
    size_t *dropped =
        fcp_arena_take(&result->arena, result->epoch_count - sample->epochs, sizeof *dropped);
    if (!dropped) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t kept = 0;
    for (size_t epoch = result->first_epoch; epoch < result->first_epoch + result->epoch_count;
         epoch++) {
        if (kept < sample->epochs && sample->numbers[kept] == epoch) {
            kept++;
        } else {
            dropped[result->dropped_count++] = epoch;
        }
    }
    result->dropped = dropped;
    return check_count(sample->epochs, result->epoch_count);
}

fcovcp_status fcp_sample_prepare(const fcovcp_options *options, const fcp_series *series,
                                 size_t count, fcp_arena *arena, fcp_sample *sample,
                                 fcovcp_result *result) {
    FCP_TRY(gather(series, count, result->epoch_count, arena, sample));
    FCP_TRY(normalise(sample));
    FCP_SCRATCH(scratch);
    double *squares = fcp_arena_doubles(&scratch, sample->epochs, 1);
    if (!squares) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_rows_squared_norms(sample->rows, sample->epochs, sample->size, squares);
    if (options->keep.path) {
        FCP_TRY(keep_amplitudes(sample, squares, result));
    }
    FCP_TRY(fcp_treat_outliers(options, squares, sample, result));
    FCP_TRY(list_dropped(sample, result));
    if (options->prepare.outliers != FCOVCP_OUTLIERS_KEEP) {
        FCP_TRY(normalise(sample));
    }
    FCP_TRY(fcp_treat_mean(options, sample, result));
    return fcp_reduce_and_whiten(options, result, arena, sample);
}

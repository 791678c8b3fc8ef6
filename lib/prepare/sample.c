#include "prepare/sample.h"

#include "core/error.h"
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

int fcp_rows_differ(const double *a, const double *b, size_t size, double magnitude) {
    for (size_t j = 0; j < size; j++) {
        if (fabs(a[j] - b[j]) > ROUNDING * magnitude) {
            return 1;
        }
    }
    return 0;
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
        varies = varies || fcp_rows_differ(row, first, series->size, series->magnitude);
    }
    FCP_TRY(check_count(kept, series->epochs));
    if (!varies) {
        return FCP_FAIL(FCOVCP_ERROR_FLAT,
                        "the channel is flat: its %zu epochs are all the same in this band", kept);
    }
    return FCOVCP_OK;
}

static fcovcp_status measure(const fcp_series *series, size_t count, fcp_arena *arena,
                             fcp_sample *sample) {
    sample->channel_sizes = fcp_arena_take(arena, count, sizeof *sample->channel_sizes);
    if (!sample->channel_sizes) {
        return FCOVCP_ERROR_MEMORY;
    }
    sample->first_epoch = series->first_epoch;
    sample->epoch_count = series->epochs;
    sample->channel_count = count;
    for (size_t c = 0; c < count; c++) {
        sample->epoch_count = fcp_min(sample->epoch_count, series[c].epochs);
        sample->channel_sizes[c] = series[c].size;
        sample->size += series[c].size;
    }
    return FCOVCP_OK;
}

/* Keeps the epochs that every series has. */
static fcovcp_status gather(const fcp_series *series, size_t count, fcp_arena *arena,
                            fcp_sample *sample) {
    const size_t epochs = sample->epoch_count;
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
    FCP_TRY(fcp_fit_normalising(&sample->preparation, sample->rows, sample->epochs));
    sample->exponent = sample->preparation.exponent;
    if (sample->exponent > LARGEST_EXPONENT) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "the variance of values past %g does not fit a double: scale the data",
                        ldexp(1, LARGEST_EXPONENT));
    }
    return FCOVCP_OK;
}

static fcovcp_status keep_amplitudes(const double *squares, fcp_arena *arena, fcp_sample *sample) {
    sample->amplitudes = fcp_arena_zeros(arena, sample->epoch_count, 1);
    if (!sample->amplitudes) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < sample->epochs; i++) {
        sample->amplitudes[sample->numbers[i] - sample->first_epoch] = sqrt(squares[i]);
    }
    fcp_scale_by_power(sample->amplitudes, sample->epoch_count, sample->exponent);
    return FCOVCP_OK;
}

/* The rule of the paper's section 5: norms beyond [Q1 - 1.5 IQR, Q3 + 1.5 IQR]. */
static fcovcp_status drop_outliers(const double *squares, fcp_sample *sample) {
    fcp_fences fences;
    FCP_TRY(fcp_fences_fit(squares, sample->epochs, FCP_TUKEY_REACH, &fences));
    sample->cluster = fcp_find_cluster(&fences, squares, sample->numbers, sample->epochs);
    size_t kept = 0;
    for (size_t i = 0; i < sample->epochs; i++) {
        if (!fcp_is_outlier(&fences, squares[i])) {
            memmove(sample->rows + kept * sample->size, sample->rows + i * sample->size,
                    sample->size * sizeof *sample->rows);
            sample->numbers[kept++] = sample->numbers[i];
        }
    }
    sample->epochs = kept;
    return FCOVCP_OK;
}

static fcovcp_status treat_outliers(fcovcp_outliers outliers, const double *squares,
                                    fcp_arena *arena, fcp_sample *sample) {
    switch (outliers) {
    case FCOVCP_OUTLIERS_DROP:
        return drop_outliers(squares, sample);
    case FCOVCP_OUTLIERS_CAP:
        return fcp_fit_cap(&sample->preparation, sample->rows, sample->epochs);
    default:
        return fcp_find_dominance(squares, sample->numbers, sample->epochs, arena,
                                  &sample->dominance);
    }
}

static fcovcp_status list_dropped(fcp_arena *arena, fcp_sample *sample) {
    sample->dropped =
        fcp_arena_take(arena, sample->epoch_count - sample->epochs, sizeof *sample->dropped);
    if (!sample->dropped) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t kept = 0;
    for (size_t epoch = sample->first_epoch; epoch < sample->first_epoch + sample->epoch_count;
         epoch++) {
        if (kept < sample->epochs && sample->numbers[kept] == epoch) {
            kept++;
        } else {
            sample->dropped[sample->dropped_count++] = epoch;
        }
    }
    return check_count(sample->epochs, sample->epoch_count);
}

fcovcp_status fcp_sample_prepare(fcovcp_outliers outliers, const fcp_series *series, size_t count,
                                 fcp_arena *arena, fcp_sample *sample) {
    *sample = (fcp_sample){0};
    FCP_TRY(measure(series, count, arena, sample));
    FCP_TRY(gather(series, count, arena, sample));
    sample->preparation = fcp_preparation_begin(sample->size, arena);
    FCP_TRY(normalise(sample));
    FCP_SCRATCH(scratch);
    double *squares = fcp_arena_doubles(&scratch, sample->epochs, 1);
    if (!squares) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_rows_squared_norms(sample->rows, sample->epochs, sample->size, squares);
    FCP_TRY(keep_amplitudes(squares, arena, sample));
    FCP_TRY(treat_outliers(outliers, squares, arena, sample));
    FCP_TRY(list_dropped(arena, sample));
    return outliers == FCOVCP_OUTLIERS_KEEP ? FCOVCP_OK : normalise(sample);
}

fcovcp_status fcp_sample_reduce(const fcp_prepare_options *options, fcp_sample *sample) {
    const fcp_stacked_rows stacked = {.rows = {sample->rows, sample->epochs, sample->size, 0},
                                      .sizes = sample->channel_sizes,
                                      .channels = sample->channel_count};
    FCP_TRY(fcp_fit_reduction(&sample->preparation, options, &stacked, &sample->tested));
    sample->map = sample->preparation.matrix;
    return FCOVCP_OK;
}

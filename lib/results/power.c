/* At one frequency, the cosine and the sine have a 2 x 2 covariance. Its multiple of the identity
 * is power; the rest is phase, and all that lies between frequencies or channels is coupling. */
#include "results/power.h"

#include "basis/basis.h"
#include "core/linalg.h"
#include "core/rows.h"
#include "core/vector.h"

#include <math.h>

enum {
    BEFORE,
    AFTER,
    SIDES
};

/* An estimate of |Delta|^2, and what noise adds to it when epochs are independent. */
typedef struct {
    double square;
    double noise;
} jump;

/* The squared error of the mean of `count` vectors, from their summed squared norms. */
static double error_of_mean(double squares, double squared_mean, size_t count) {
    const double n = (double)count;
    return count > 1 ? (squares / n - squared_mean) / (n - 1) : 0;
}

/* products[a + b] is the inner product of the covariances of sides a and b, through whichever
 * matrix is smaller. */
static fcovcp_status covariance_products(const double *const rows[SIDES],
                                         const size_t counts[SIDES], size_t size,
                                         double products[3]) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const size_t longer = fcp_max(counts[BEFORE], counts[AFTER]);
    const int by_epochs = longer < size;
    const size_t order = fcp_min(longer, size);
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, by_epochs ? order : SIDES * order, order);
    if (!work) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (int a = BEFORE; a < SIDES && !by_epochs; a++) {
        fcp_self_product(FCP_TRANSPOSED, size, counts[a], 1, rows[a], 0,
                         work + (size_t)a * size * size);
    }
    for (size_t a = BEFORE; a < SIDES; a++) {
        for (size_t b = a; b < SIDES; b++) {
            if (by_epochs) {
                fcp_multiply(FCP_PLAIN, FCP_TRANSPOSED, counts[a], counts[b], size, 1, rows[a],
                             rows[b], 0, work);
                products[a + b] = vector->dot(work, work, counts[a] * counts[b]);
            } else {
                products[a + b] =
                    vector->dot(work + a * size * size, work + b * size * size, size * size);
            }
            products[a + b] /= (double)counts[a] * (double)counts[b];
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status whole_jump(const fcp_sample *sample, const fcp_split *split, jump *whole) {
    const size_t size = sample->size;
    const double *const rows[SIDES] = {sample->rows + split->first * size,
                                       sample->rows + split->change * size};
    const size_t counts[SIDES] = {split->change - split->first, split->end - split->change};
    double products[3];
    FCP_TRY(covariance_products(rows, counts, size, products));
    *whole = (jump){products[0] - 2 * products[1] + products[2], 0};
    const fcp_vector_kernels *vector = fcp_vector_best();
    for (size_t side = BEFORE; side < SIDES; side++) {
        double squares = 0;
        for (const double *row = rows[side]; row < rows[side] + counts[side] * size; row += size) {
            const double norm = vector->dot(row, row, size);
            squares += norm * norm;
        }
        whole->noise += error_of_mean(squares, products[2 * side], counts[side]);
    }
    return FCOVCP_OK;
}

/* Adds the power of `terms` columns of `spectral`, which share a frequency, to `power` and `part`.
 */
static void add_frequency(const double *spectral, size_t stride, size_t terms,
                          const fcp_split *split, double *power[SIDES], jump *part) {
    const size_t counts[SIDES] = {split->change - split->first, split->end - split->change};
    double means[SIDES] = {0};
    for (int side = BEFORE; side < SIDES; side++) {
        double squares = 0;
        for (size_t i = 0; i < counts[side]; i++, spectral += stride) {
            const double value =
                spectral[0] * spectral[0] + (terms > 1 ? spectral[1] * spectral[1] : 0);
            means[side] += value;
            squares += value * value;
        }
        means[side] /= (double)counts[side];
        *power[side] += means[side];
        part->noise +=
            error_of_mean(squares, means[side] * means[side], counts[side]) / (double)terms;
    }
    part->square += (means[BEFORE] - means[AFTER]) * (means[BEFORE] - means[AFTER]) / (double)terms;
}

/* The caller's own coefficients have no frequencies: each counts as one of its own. */
static size_t spectral_size(const fcp_columns *columns) {
    return columns->basis ? fcp_basis_spectral_size(columns->basis) : columns->size;
}

static size_t harmonic(const fcp_columns *columns, size_t index) {
    return columns->basis ? fcp_basis_spectral_harmonic(columns->basis, index) : index;
}

/* `powers` has a row for each side, and `count` columns for the harmonics from `lowest`. */
static fcovcp_status add_channel(const fcp_columns *columns, const double *rows, size_t stride,
                                 const fcp_split *split, size_t lowest, size_t count,
                                 double *powers, jump *part) {
    const size_t size = spectral_size(columns);
    FCP_SCRATCH(scratch);
    if (columns->basis) {
        double *spectral = fcp_arena_doubles(&scratch, split->end - split->first, size);
        if (!spectral) {
            return FCOVCP_ERROR_MEMORY;
        }
        FCP_TRY(fcp_basis_to_spectral(columns->basis, rows, split->end - split->first, stride,
                                      spectral, size));
        rows = spectral;
        stride = size;
    }
    for (size_t j = 0, terms = 0; j < size; j += terms) {
        const size_t place = harmonic(columns, j) - lowest;
        terms = j + 1 < size && harmonic(columns, j + 1) == harmonic(columns, j) ? 2 : 1;
        add_frequency(rows + j, stride, terms, split,
                      (double *[SIDES]){powers + place, powers + count + place}, part);
    }
    return FCOVCP_OK;
}

/* Noise spreads over all the entries and would pull the share toward 0, so it is taken out, unless
 * the change is mostly noise. */
static double share_of(jump part, jump whole, double tau) {
    if (whole.square > 0 && whole.noise > 0) {
        const double removed = fmin(tau, 0.9 * whole.square / whole.noise);
        part.square -= removed * part.noise;
        whole.square -= removed * whole.noise;
    }
    return whole.square > 0 ? fmin(fmax(part.square / whole.square, 0), 1) : 0;
}

fcovcp_status fcp_describe_power(const fcp_sample *sample, const fcp_split *split, double tau,
                                 fcovcp_result *result, fcovcp_change *change) {
    size_t lowest = SIZE_MAX;
    size_t highest = 0;
    int has_frequencies = 1;
    for (const fcp_columns *columns = result->columns;
         columns < result->columns + result->channel_count; columns++) {
        lowest = fcp_min(lowest, harmonic(columns, 0));
        highest = fcp_max(highest, harmonic(columns, spectral_size(columns) - 1));
        has_frequencies &= columns->basis != NULL;
    }
    const size_t count = highest - lowest + 1;
    double *powers = fcp_arena_zeros(&result->arena, SIDES + 1, count);
    if (!powers) {
        return FCOVCP_ERROR_MEMORY;
    }
    jump part = {0};
    const double *rows = sample->rows + split->first * sample->size;
    for (size_t channel = 0; channel < result->channel_count;
         rows += result->columns[channel++].size) {
        FCP_TRY(add_channel(&result->columns[channel], rows, sample->size, split, lowest, count,
                            powers, &part));
    }
    jump whole;
    FCP_TRY(whole_jump(sample, split, &whole));
    change->power_share = share_of(part, whole, tau);
    if (has_frequencies) {
        double *frequencies = powers + SIDES * count;
        for (size_t j = 0; j < count; j++) {
            frequencies[j] = (double)(lowest + j) / result->timeline.epoch_length;
        }
        fcp_scale_by_power(powers, SIDES * count, 2 * sample->exponent);
        change->frequency_count = count;
        change->frequencies = frequencies;
        change->power_before = powers;
        change->power_after = powers + count;
    }
    return FCOVCP_OK;
}

/* At one frequency, the cosine and the sine have a 2 x 2 covariance. Its multiple of the identity
 * is power; the rest is phase, and all that lies between frequencies or channels is coupling. */
#include "results/power.h"

#include "basis/basis.h"
#include "core/linalg.h"
#include "core/rows.h"
#include "core/vector.h"

#include <math.h>
#include <string.h>

enum {
    BEFORE,
    AFTER,
    SIDES
};

enum {
    BLOCK = 256,
    /* The epochs that a side needs for a mean of its own. */
    FEW_EPOCHS = 8
};

/* A side is far quieter than the other from this ratio of variances, and the error of the common
 * mean matters from this share of its power. */
static const double FAR_QUIETER = 0.1;
static const double NOTABLE_ERROR = 0.05;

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

/* The rows are centred by the mean of all epochs, whose error comes from the loud ones, and would
 * pass for power on a far quieter side: a hundredfold rise in amplitude would show as 25-fold.
 * Gives that side's mean as the `centre` then, and otherwise NULL. */
static fcovcp_status find_centre(const fcp_sample *sample, const fcp_split *split, fcp_arena *arena,
                                 const double **centre) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const size_t size = sample->size;
    const size_t edges[] = {split->first, split->change, split->end};
    double powers[SIDES];
    for (size_t side = BEFORE; side < SIDES; side++) {
        const double *rows = sample->rows + edges[side] * size;
        const size_t count = edges[side + 1] - edges[side];
        powers[side] = vector->dot(rows, rows, count * size) / (double)count;
    }
    const size_t quiet = powers[AFTER] < powers[BEFORE];
    const size_t count = edges[quiet + 1] - edges[quiet];
    *centre = NULL;
    if (count >= FEW_EPOCHS && powers[quiet] < FAR_QUIETER * powers[1 - quiet]) {
        double *mean = fcp_arena_doubles(arena, 1, size);
        if (!mean) {
            return FCOVCP_ERROR_MEMORY;
        }
        fcp_rows_mean(sample->rows + edges[quiet] * size, count, size, mean);
        /* The side's own mean has an error of 1 / count of its power. */
        const double least = fmax(NOTABLE_ERROR, 4 / (double)count) * powers[quiet];
        *centre = vector->dot(mean, mean, size) > least ? mean : NULL;
    }
    return FCOVCP_OK;
}

/* The caller's own coefficients have no frequencies: each counts as one of its own. */
static size_t spectral_size(const fcp_columns *columns) {
    return columns->basis ? fcp_basis_spectral_size(columns->basis) : columns->size;
}

static size_t harmonic(const fcp_columns *columns, size_t index) {
    return columns->basis ? fcp_basis_spectral_harmonic(columns->basis, index) : index;
}

/* One channel's columns of the sample. */
typedef struct {
    const fcp_columns *columns;
    const double *rows;
    size_t stride;
    const double *centre;
} channel_rows;

/* Adds, for each spectral term j, the sums of c_j^2, c_j^4 and c_j^2 c_(j+1)^2 over `count` rows to
 * the three rows of `sums`. */
static void add_squares(const double *restrict spectral, size_t count, size_t size,
                        double *restrict sums) {
    for (const double *row = spectral; row < spectral + count * size; row += size) {
        for (size_t j = 0; j < size; j++) {
            sums[j] += row[j] * row[j];
            sums[size + j] += (row[j] * row[j]) * (row[j] * row[j]);
        }
        for (size_t j = 0; j + 1 < size; j++) {
            sums[2 * size + j] += (row[j] * row[j]) * (row[j + 1] * row[j + 1]);
        }
    }
}

static fcovcp_status sum_side(const channel_rows *channel, size_t first, size_t end, double *sums) {
    const size_t size = channel->columns->size;
    const size_t terms = spectral_size(channel->columns);
    const size_t most = fcp_min(BLOCK, end - first);
    FCP_SCRATCH(scratch);
    double *block = fcp_arena_doubles(&scratch, most, size);
    double *spectral = channel->columns->basis ? fcp_arena_doubles(&scratch, most, terms) : block;
    if (!spectral) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (; first < end; first += most) {
        const size_t count = fcp_min(most, end - first);
        for (size_t i = 0; i < count; i++) {
            memcpy(block + i * size, channel->rows + (first + i) * channel->stride,
                   size * sizeof *block);
        }
        if (channel->centre) {
            fcp_rows_subtract(block, count, size, channel->centre);
        }
        if (channel->columns->basis) {
            FCP_TRY(fcp_basis_to_spectral(channel->columns->basis, block, count, size, spectral,
                                          terms));
        }
        add_squares(spectral, count, terms, sums);
    }
    return FCOVCP_OK;
}

/* `powers` has a row for each side, and `count` columns for the harmonics from `lowest`. */
static fcovcp_status add_channel(const channel_rows *channel, const fcp_split *split, size_t lowest,
                                 size_t count, double *powers, jump *part) {
    const fcp_columns *columns = channel->columns;
    const size_t size = spectral_size(columns);
    const size_t counts[SIDES] = {split->change - split->first, split->end - split->change};
    FCP_SCRATCH(scratch);
    double *sums = fcp_arena_zeros(&scratch, SIDES, 3 * size);
    if (!sums) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(sum_side(channel, split->first, split->change, sums));
    FCP_TRY(sum_side(channel, split->change, split->end, sums + 3 * size));
    for (size_t j = 0, terms = 0; j < size; j += terms) {
        terms = j + 1 < size && harmonic(columns, j + 1) == harmonic(columns, j) ? 2 : 1;
        double means[SIDES];
        for (size_t side = BEFORE; side < SIDES; side++) {
            const double *own = sums + side * 3 * size + j;
            const double squares = own[size] + (terms > 1 ? own[size + 1] + 2 * own[2 * size] : 0);
            means[side] = (own[0] + (terms > 1 ? own[1] : 0)) / (double)counts[side];
            powers[side * count + harmonic(columns, j) - lowest] += means[side];
            part->noise +=
                error_of_mean(squares, means[side] * means[side], counts[side]) / (double)terms;
        }
        part->square +=
            (means[BEFORE] - means[AFTER]) * (means[BEFORE] - means[AFTER]) / (double)terms;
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
    FCP_SCRATCH(scratch);
    const double *centre = NULL;
    FCP_TRY(find_centre(sample, split, &scratch, &centre));
    for (size_t c = 0, column = 0; c < result->channel_count; column += result->columns[c++].size) {
        const channel_rows channel = {&result->columns[c], sample->rows + column, sample->size,
                                      centre ? centre + column : NULL};
        FCP_TRY(add_channel(&channel, split, lowest, count, powers, &part));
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

#include "lrcov/pair_kernels.h"

#include "core/doubles.h"

/* The sums of a step stay in registers. */
enum {
    VECTORS = FCP_DOUBLE_LANES == 8 ? 4 : 8,
    STEP = VECTORS * FCP_DOUBLE_LANES
};

static void lagged(const double *columns, size_t size, size_t stride, size_t lag, size_t count,
                   int squared, double *out) {
    for (size_t i = 0; i < count; i += STEP) {
        doubles sums[VECTORS] = {{0}};
        for (size_t a = 0; a < size; a++) {
            const double *early = columns + a * stride + i;
            UNROLLED
            for (size_t v = 0; v < VECTORS; v++) {
                const double *at = early + v * FCP_DOUBLE_LANES;
                sums[v] = fused(load(at), load(at + lag), sums[v]);
            }
        }
        UNROLLED
        for (size_t v = 0; v < VECTORS; v++) {
            if (squared) {
                sums[v] *= sums[v];
            }
            store(out + i + v * FCP_DOUBLE_LANES, sums[v]);
        }
    }
}

static void filter(const double *values, size_t stride, const double *taps, size_t lags,
                   size_t count, double *out) {
    for (size_t i = 0; i < count; i += STEP) {
        doubles sums[VECTORS];
        UNROLLED
        for (size_t v = 0; v < VECTORS; v++) {
            sums[v] = taps[0] * load(values + i + v * FCP_DOUBLE_LANES);
        }
        for (size_t h = 1; h <= lags; h++) {
            UNROLLED
            for (size_t v = 0; v < VECTORS; v++) {
                const double *at = values + i + v * FCP_DOUBLE_LANES;
                sums[v] =
                    fused(spread(taps[h]), load(at - h * stride) + load(at + h * stride), sums[v]);
            }
        }
        UNROLLED
        for (size_t v = 0; v < VECTORS; v++) {
            store(out + i + v * FCP_DOUBLE_LANES, sums[v]);
        }
    }
}

static void subtract(const double *values, const double *first, const double *second,
                     double constant, size_t count, double *out) {
    size_t i = 0;
    for (; i + FCP_DOUBLE_LANES <= count; i += FCP_DOUBLE_LANES) {
        doubles rest = load(values + i) - load(first + i) - constant;
        if (second) {
            rest -= load(second + i);
        }
        store(out + i, rest);
    }
    for (; i < count; i++) {
        out[i] = values[i] - first[i] - constant - (second ? second[i] : 0);
    }
}

static void add_moments(const double *values, size_t count, double sums[2]) {
    doubles sum = {0};
    doubles squares = {0};
    size_t i = 0;
    for (; i + FCP_DOUBLE_LANES <= count; i += FCP_DOUBLE_LANES) {
        sum += load(values + i);
        squares += load(values + i) * load(values + i);
    }
    for (; i < count; i++) {
        sums[0] += values[i];
        sums[1] += values[i] * values[i];
    }
    sums[0] += total(sum);
    sums[1] += total(squares);
}

const fcp_pair_kernels FCP_ISA_NAME(fcp_pair_kernel) = {lagged, filter, subtract, add_moments};

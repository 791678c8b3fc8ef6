#include "scan/kernels.h"

#include "scan/values.h"

enum {
    PARTS = FCP_TEAM / FCP_LANES,
    /* The other channels of one pass for coupling, by the number of registers. */
    OTHERS = FCP_LANES / 2,
    /* So many epochs times channels, about 7 MB, stay in the cache. */
    CACHED = 30000
};

static floats *vector_at(float *values) {
    return (floats *)(void *)values;
}

static const floats *read_at(const float *values) {
    return (const floats *)(const void *)values;
}

/* Adds a tile's `values` to the intervals from `interval` on. `usable` is 1 or 0. */
static void add_values(const tile *at, const floats *values, const floats *usable, size_t interval,
                       const fcp_sums *out, size_t row, size_t lane) {
    floats *sums = vector_at(out->sums + fcp_sums_at(out, row, interval) + lane);
    floats *counts = vector_at(out->counts + fcp_sums_at(out, row, interval) + lane);
    floats squares = {0};
    for (size_t t = 0; t < at->count; interval++, sums += PARTS, counts += PARTS) {
        const int begins = out->edges[interval] == at->first + t;
        floats sum = begins ? splat(0) : *sums;
        floats count = begins ? splat(0) : *counts;
        floats square = {0};
        for (const size_t end = fcp_min(at->count, out->edges[interval + 1] - at->first); t < end;
             t++) {
            const floats value = values[t] * usable[t];
            sum += value;
            count += usable[t];
            square = multiply_add(value, value, square);
        }
        *sums = sum;
        *counts = count;
        squares += square;
    }
    *vector_at(out->squares + row * FCP_TEAM + lane) += squares;
}

/* Returns how many of the `count` rows it took. */
static size_t add_coupling(const tile *at, const fcp_row *rows, size_t count, const floats *usable,
                           size_t interval, const fcp_sums *out, size_t row, size_t lane) {
    floats values[2 * OTHERS][FCP_CHUNK];
    size_t taken = 1;
    while (taken < count && rows[taken].index - rows->index < OTHERS) {
        taken++;
    }
    if (taken > 2) {
        coupling_values(at, rows, OTHERS, values);
    } else {
        coupling_values(at, rows, 1, values);
    }
    floats both[FCP_CHUNK];
    for (size_t r = 0; r < taken; r++) {
        const int16_t *states = fcp_store_states(at->store, at->first) + rows[r].index;
        for (size_t t = 0; (r == 0 || rows[r].part == 0) && t < at->count; t++) {
            both[t] = states[t * at->store->pitch] == FCP_STATE_USABLE ? usable[t] : splat(0);
        }
        add_values(at, values[2 * (rows[r].index - rows->index) + rows[r].part], both, interval,
                   out, row + r, lane);
    }
    return taken;
}

static void add_tile(const tile *at, const fcp_row *rows, size_t count, size_t interval,
                     const fcp_sums *out, size_t lane) {
    floats usable[FCP_CHUNK];
    floats values[FCP_CHUNK];
    const int16_t *states = fcp_store_states(at->store, at->first) + at->channel;
    for (size_t t = 0; t < at->count; t++) {
        const floats state = load_shorts(states + t * at->store->pitch);
        usable[t] = only_where(state == splat(FCP_STATE_USABLE), splat(1));
    }
    for (size_t r = 0; r < count;) {
        if (rows->kind == FCP_FEATURE_COUPLING) {
            r += add_coupling(at, rows + r, count - r, usable, interval, out, r, lane);
        } else {
            row_values(at, &rows[r], values);
            add_values(at, values, usable, interval, out, r++, lane);
        }
    }
}

/* For lanes that no row has. */
static void clear_tile(const tile *at, size_t count, size_t interval, const fcp_sums *out,
                       size_t lane) {
    for (; out->edges[interval] < at->first + at->count; interval++) {
        for (size_t r = 0; r < count; r++) {
            *vector_at(out->sums + fcp_sums_at(out, r, interval) + lane) = splat(0);
            *vector_at(out->counts + fcp_sums_at(out, r, interval) + lane) = splat(0);
        }
    }
}

/* Asks for the bins that `rows` will read in the chunk of `epoch`. They lie a plane apart, which
 * the processor does not foresee, and a night does not fit in its cache. */
static void fetch_ahead(const fcp_store *store, const fcp_row *rows, size_t count, size_t epoch) {
    const size_t stride = store->pitch * fcp_max(1, 32 / store->pitch);
    const size_t plane = fcp_store_plane_size(store);
    const int16_t *fetched = NULL;
    for (const fcp_row *row = rows; row < rows + count; row++) {
        const fcp_scan_band *band = &store->layout->bands[row->band];
        const int is_one = row->kind == FCP_FEATURE_SHARE || row->kind == FCP_FEATURE_PHASE ||
                           row->kind == FCP_FEATURE_SPECTRUM;
        const int16_t *first =
            fcp_store_bin(store, band->first_bin + (is_one ? row->index : 0), epoch);
        const int16_t *end = first + 2 * (is_one ? 1 : band->bins) * plane;
        if (fcp_what_of(row->kind) == FCOVCP_WHAT_POWER || (fetched && end <= fetched)) {
            continue;
        }
        const size_t other = row->kind == FCP_FEATURE_COUPLING ? row->index : row->first_channel;
        for (const int16_t *at = first; at < end; at += stride) {
            __builtin_prefetch(at + row->first_channel, 0, 2);
            __builtin_prefetch(at + other, 0, 2);
        }
        fetched = end;
    }
}

static void sum(const fcp_store *store, const fcp_row *rows, size_t count, const fcp_sums *out) {
    unsigned lanes = 0;
    for (size_t r = 0; r < count; r++) {
        lanes |= rows[r].lanes;
    }
    memset(out->squares, 0, count * FCP_TEAM * sizeof(float));
    const size_t end = out->edges[out->intervals];
    tile at = {store, out->edges[0], 0, 0};
    for (size_t interval = 0; at.first < end; at.first += at.count) {
        at.count = fcp_min(FCP_CHUNK - at.first % FCP_CHUNK, end - at.first);
        while (out->edges[interval + 1] <= at.first) {
            interval++;
        }
        if (at.first + at.count < end && store->epochs * store->pitch > CACHED) {
            fetch_ahead(store, rows, count, at.first + at.count);
        }
        for (size_t lane = 0; lane < FCP_TEAM; lane += FCP_LANES) {
            at.channel = rows->first_channel + lane;
            if (lanes >> lane & ((1U << FCP_LANES) - 1)) {
                add_tile(&at, rows, count, interval, out, lane);
            } else {
                clear_tile(&at, count, interval, out, lane);
            }
        }
    }
}

/* The parts of a team share cache lines, so they go through the blocks together. */
static void cusum(const fcp_sums *sums, size_t row, float *within, float *usable) {
    const size_t blocks = sums->intervals;
    const float block = (float)(sums->edges[1] - sums->edges[0]);
    floats *values = vector_at(sums->sums + fcp_sums_at(sums, row, 0));
    const floats *counts = read_at(sums->counts + fcp_sums_at(sums, row, 0));
    struct {
        floats total, count, between, filled, mean, recent, running;
    } parts[PARTS] = {0};
    for (size_t b = 0; b < blocks * PARTS; b += PARTS) {
#pragma GCC unroll 4
        for (size_t p = 0; p < PARTS; p++) {
            parts[p].total += values[b + p];
            parts[p].count += counts[b + p];
            parts[p].between += values[b + p] * values[b + p] / larger(counts[b + p], splat(1));
            parts[p].filled += only_where(counts[b + p] > 0, splat(1));
        }
    }
    for (size_t p = 0; p < PARTS; p++) {
        const floats squares = read_at(sums->squares + row * FCP_TEAM)[p];
        vector_at(within)[p] =
            (squares - parts[p].between) / larger(parts[p].count - parts[p].filled, splat(1));
        vector_at(usable)[p] = parts[p].count / (block * (float)blocks);
        parts[p].mean = parts[p].total / larger(parts[p].count, splat(1));
    }
    for (size_t b = 0; b < blocks * PARTS; b += PARTS) {
#pragma GCC unroll 4
        for (size_t p = 0; p < PARTS; p++) {
            const floats centred = values[b + p] - counts[b + p] * parts[p].mean;
            values[b + p] = parts[p].running;
            parts[p].running += multiply_add(block - counts[b + p], parts[p].recent, centred);
            const floats share = 1 - counts[b + p] * (0.5F / block);
            parts[p].recent = multiply_add(parts[p].recent, share, centred * (0.5F / block));
        }
    }
    for (size_t p = 0; p < PARTS; p++) {
        values[blocks * PARTS + p] = parts[p].running;
    }
}

static void bends(const float *sums, size_t width, size_t stride, size_t count, const float *cap,
                  float *total) {
    const size_t step = width * PARTS;
    for (size_t lane = 0; lane < FCP_TEAM; lane += FCP_LANES) {
        const floats *at = read_at(sums + lane);
        const floats lowest = -*read_at(cap + lane);
        floats squares = {0};
        for (size_t i = 0; i < count; i++, at += stride * PARTS) {
            const floats bend = at[3 * step] - at[0] + 3 * (at[step] - at[2 * step]);
            squares -= larger(-bend * bend, lowest);
        }
        *vector_at(total + lane) += squares;
    }
}

static floats step_in(const floats *sums, const fcp_split *window) {
    const floats middle = sums[(size_t)window->cut * PARTS];
    return absolute((sums[(size_t)window->end * PARTS] - middle) * window->over_right -
                    (middle - sums[(size_t)window->first * PARTS]) * window->over_left);
}

static void peaks(const float *sums, float least, const float *scale, const fcp_split *windows,
                  const float *over_limits, size_t count, float *best) {
    for (size_t lane = 0; lane < FCP_TEAM; lane += FCP_LANES) {
        const floats own = *read_at(scale + lane);
        floats *out = vector_at(best + lane);
        for (size_t w = 0; w < count; w++, out += PARTS) {
            const floats step = step_in(read_at(sums + lane), &windows[w]);
            *out = larger(*out, only_where(step >= least, step * own * over_limits[w]));
        }
    }
}

static void equalise(const fcp_store *store, size_t band, size_t first, size_t count,
                     const float *gains, const float *offsets) {
    const fcp_scan_band *bins = &store->layout->bands[band];
    const size_t plane = fcp_store_plane_size(store);
    const size_t channels = store->layout->channel_count;
    for (size_t epoch = first; epoch < first + count; epoch++) {
        for (size_t c = 0; c < channels; c += FCP_LANES) {
            int16_t *values = fcp_store_bin(store, bins->first_bin, epoch) + c;
            floats power = splat(1e-12F);
            for (size_t i = 0; i < 2 * bins->bins; i++) {
                const floats value =
                    load_shorts(values + i * plane) * load_floats(gains + i / 2 * store->pitch + c);
                power = multiply_add(value, value, power);
            }
            const floats factor = (float)FCP_UNIT / root(power);
            const size_t lanes = fcp_min(FCP_LANES, channels - c);
            for (size_t i = 0; i < 2 * bins->bins; i++) {
                const floats value = load_shorts(values + i * plane) * factor *
                                     load_floats(gains + i / 2 * store->pitch + c);
                const shorts narrow =
                    __builtin_convertvector(__builtin_convertvector(value, integers), shorts);
                if (lanes == FCP_LANES) {
                    memcpy(values + i * plane, &narrow, sizeof narrow);
                } else {
                    memcpy(values + i * plane, &narrow, lanes * sizeof(int16_t));
                }
            }
            float *scales = fcp_store_scales(store, band, epoch) + c;
            const floats scale =
                load_floats(scales) - load_floats(offsets + c) - 2 * logarithm(factor);
            memcpy(scales, &scale, lanes * sizeof(float));
        }
    }
}

const fcp_scan_kernels FCP_ISA_NAME(fcp_scan_kernels) = {sum, cusum, bends, peaks, equalise};

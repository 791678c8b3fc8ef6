/* The scan's vector loops, in each instruction set, against the formulas of scan/features.h. */
#include "scan/gather.h"
#include "scan/pass.h"
#include "scan/recording.h"

enum {
    CHANNELS = 19,
    EPOCHS = 70,
    INTERVALS = 3
};

static fcp_gathered gathered;
static fcp_arena arena;
static fcp_feature_set features;

/* A set that this processor lacks gives way to the best that it has. */
static const fcp_scan_kernels *kernels_of(int wanted) {
    const fcp_isa isa = (fcp_isa)fcp_min((size_t)wanted, fcp_isa_best());
    return FCP_ISA_CHOOSE(isa, fcp_scan_kernels);
}

static void set_up(void) {
    double *noise = new_normals((size_t)CHANNELS * EPOCHS * RATE, 21);
    fcovcp_dataset *dataset = NULL;
    ASSERT_OK(fcovcp_dataset_create(NULL, &dataset));
    for (size_t c = 0; c < CHANNELS; c++) {
        ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, RATE));
        ASSERT_OK(fcovcp_dataset_append(dataset, c, noise + c, FCOVCP_SAMPLE_DOUBLE,
                                        (size_t)EPOCHS * RATE, CHANNELS));
    }
    ASSERT_OK(fcp_gather(&gathered, dataset, 1, NULL));
    fcovcp_dataset_destroy(dataset);
    const double *next = noise;
    for (size_t epoch = 0; epoch < EPOCHS; epoch++) {
        for (size_t c = 0; c <= CHANNELS; c++) {
            fcp_store_states(&gathered.store, epoch)[c] =
                *next++ > 1 ? FCP_STATE_BURST : FCP_STATE_USABLE;
            for (size_t band = 0; band < gathered.layout.band_count; band++) {
                fcp_store_levels(&gathered.store, band, epoch)[c] = (int16_t)(500 * *next++);
            }
        }
    }
    free(noise);
    arena = (fcp_arena){0};
    ASSERT_OK(fcp_features_watched(&gathered.layout, &arena, &features));
}

static void tear_down(void) {
    fcp_gathered_release(&gathered);
    fcp_arena_release(&arena);
}

/* Number 2 j + part of the unit vector of a band. */
static double unit(size_t band, size_t channel, size_t epoch, size_t number) {
    const int16_t *first =
        fcp_store_bin(&gathered.store, gathered.layout.bands[band].first_bin, epoch);
    return (double)first[number * fcp_store_plane_size(&gathered.store) + channel] / FCP_UNIT;
}

static double level(const fcp_row *row, size_t channel, size_t epoch) {
    const size_t bands = gathered.layout.band_count;
    const double other = fcp_is_tilt(row->kind) ? -1 / (double)(bands - 1) : 0;
    double sum = 0;
    for (size_t band = 0; band < bands; band++) {
        sum += (band == row->band ? 1 : other) *
               fcp_store_levels(&gathered.store, band, epoch)[channel] / FCP_LEVEL_UNIT;
    }
    return sum;
}

/* A part of the sum over j of u_j conj(v_{j + lag}). */
static double inner(const fcp_row *row, size_t own, size_t other, size_t lag, size_t epoch) {
    double sum = 0;
    for (size_t j = 0; j + lag < gathered.layout.bands[row->band].bins; j++) {
        const double x = unit(row->band, own, epoch, 2 * j);
        const double y = unit(row->band, own, epoch, 2 * j + 1);
        const double cosine = unit(row->band, other, epoch, 2 * (j + lag));
        const double sine = unit(row->band, other, epoch, 2 * (j + lag) + 1);
        sum += row->part ? y * cosine - x * sine : x * cosine + y * sine;
    }
    return sum;
}

static double feature(const fcp_row *row, size_t channel, size_t epoch) {
    const double bins = (double)gathered.layout.bands[row->band].bins;
    switch (row->kind) {
    case FCP_FEATURE_SHARE:
    case FCP_FEATURE_PHASE: {
        const double x = unit(row->band, channel, epoch, 2 * row->index);
        const double y = unit(row->band, channel, epoch, 2 * row->index + 1);
        const double size = hypot(x, y) * sqrt(fmin(bins, 4));
        const double turn = 2 * atan2(y, x);
        return row->kind == FCP_FEATURE_SHARE ? 2 * size / 0.886
                                              : 3 * size * (row->part ? sin(turn) : cos(turn));
    }
    case FCP_FEATURE_PAIR:
        return 2 * bins * unit(row->band, channel, epoch, row->index) *
               unit(row->band, channel, epoch, row->part);
    case FCP_FEATURE_ENVELOPE:
        /* Its imaginary part has the other sign, which no test of a change can tell. */
        return (row->part ? -3 : 3) * inner(row, channel, channel, row->index, epoch);
    case FCP_FEATURE_COUPLING:
        return 2 * inner(row, channel, row->index, 0, epoch);
    default:
        return level(row, channel, epoch);
    }
}

static int is_usable(const fcp_row *row, size_t channel, size_t epoch) {
    const int16_t *states = fcp_store_states(&gathered.store, epoch);
    return states[channel] == FCP_STATE_USABLE &&
           (row->kind != FCP_FEATURE_COUPLING || states[row->index] == FCP_STATE_USABLE);
}

/* The largest error of a mean, or of a count, of row `r` of `sums`. */
static double error_of(const fcp_row *row, const fcp_sums *sums, size_t r) {
    double error = 0;
    for (size_t i = 0; i < (size_t)INTERVALS * FCP_TEAM; i++) {
        const size_t lane = i % FCP_TEAM;
        const size_t *edges = sums->edges + i / FCP_TEAM;
        if (!fcp_row_has(row, lane)) {
            continue;
        }
        double sum = 0;
        double count = 0;
        for (size_t epoch = edges[0]; epoch < edges[1]; epoch++) {
            const int usable = is_usable(row, row->first_channel + lane, epoch);
            sum += usable * feature(row, row->first_channel + lane, epoch);
            count += usable;
        }
        const size_t at = fcp_sums_at(sums, r, 0) + i;
        error = fmax(error, fabs(sums->sums[at] - sum) / fmax(count, 1));
        error = fmax(error, fabs(sums->counts[at] - count));
    }
    return error;
}

START_TEST(sums_follow_the_formulas) {
    fcp_sums sums;
    ASSERT_OK(fcp_sums_make(FCP_PANEL_ROWS, INTERVALS, &arena, &sums));
    sums.edges = (const size_t[]){25, 26, 37, 66};
    unsigned kinds = 0;
    for (size_t p = 0; p < features.panel_count; p++) {
        const fcp_row *rows = features.rows + features.panels[p].first;
        kernels_of(_i)->sum(&gathered.store, rows, features.panels[p].count, &sums);
        for (size_t r = 0; r < features.panels[p].count; r++) {
            /* The kernels' inverse root is good to 0.2%, of values up to 6. */
            ASSERT_CLOSE(error_of(&rows[r], &sums, r), 0, 0.015);
            kinds |= 1U << rows[r].kind;
        }
    }
    ck_assert_uint_eq(kinds, (1U << FCP_FEATURE_KINDS) - 1);
}
END_TEST

START_TEST(every_pair_of_channels_is_coupled_once) {
    size_t seen[CHANNELS][CHANNELS] = {{0}};
    for (size_t f = 0; f < features.row_count * FCP_TEAM; f++) {
        const fcp_row *row = &features.rows[f / FCP_TEAM];
        if (row->kind == FCP_FEATURE_COUPLING && fcp_row_has(row, f % FCP_TEAM)) {
            seen[row->index][row->first_channel + f % FCP_TEAM]++;
        }
    }
    for (size_t i = 0; i < CHANNELS; i++) {
        for (size_t j = 0; j < CHANNELS; j++) {
            ck_assert_uint_eq(seen[i][j], i < j ? 2 * gathered.layout.band_count : 0);
        }
    }
}
END_TEST

static double sum_of(const fcp_row *row, size_t channel, size_t first, size_t end) {
    double sum = 0;
    for (size_t epoch = first; epoch < end; epoch++) {
        sum += feature(row, channel, epoch);
    }
    return sum;
}

START_TEST(steps_and_bends_come_from_the_cusum) {
    const fcp_scan_kernels *kernels = kernels_of(_i);
    const size_t channel = 9;
    for (size_t epoch = 0; epoch < EPOCHS; epoch++) {
        fcp_store_states(&gathered.store, epoch)[channel] = FCP_STATE_USABLE;
    }
    const fcp_row *row = features.rows;
    fcp_sums sums;
    ASSERT_OK(fcp_sums_make(1, 7, &arena, &sums));
    sums.edges = (const size_t[]){0, 10, 20, 30, 40, 50, 60, 70};
    _Alignas(64) float within[FCP_TEAM];
    _Alignas(64) float usable[FCP_TEAM];
    kernels->sum(&gathered.store, row, 1, &sums);
    kernels->cusum(&sums, 0, within, usable);
    double squares = 0;
    for (size_t epoch = 0; epoch < EPOCHS; epoch++) {
        const double mean = sum_of(row, channel, epoch / 10 * 10, epoch / 10 * 10 + 10) / 10;
        squares += pow(feature(row, channel, epoch) - mean, 2);
    }
    ASSERT_CLOSE(within[channel], squares / (EPOCHS - 7), 1e-4);

    _Alignas(64) float best[FCP_TEAM] = {0};
    kernels->peaks(sums.sums, 0, usable, &(fcp_split){1, 3, 7, 1 / 20.0F, 1 / 40.0F}, &(float){2},
                   1, best);
    const double step = sum_of(row, channel, 30, 70) / 40 - sum_of(row, channel, 10, 30) / 20;
    ASSERT_CLOSE(best[channel], 2 * fabs(step), 1e-4);

    _Alignas(64) float cap[FCP_TEAM] = {[9] = INFINITY};
    _Alignas(64) float total[FCP_TEAM] = {0};
    kernels->bends(sums.sums, 2, 1, 1, cap, total);
    const double bend = sum_of(row, channel, 0, 60) - 3 * sum_of(row, channel, 20, 40);
    ASSERT_CLOSE(total[channel], bend * bend, 1e-2);
    ck_assert_float_eq(total[0], 0);
}
END_TEST

TEST_SUITE(scan_kernels) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, sums_follow_the_formulas, 0, 3);
    tcase_add_test(tests, every_pair_of_channels_is_coupled_once);
    tcase_add_loop_test(tests, steps_and_bends_come_from_the_cusum, 0, 3);
}

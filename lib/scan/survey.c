#include "scan/survey.h"

#include "core/error.h"

#include <math.h>
#include <string.h>

/* A squared bend of power counts as at most this many times its mean, which leaves this share of a
 * normal variable's variance. The mean is found in so many rounds. */
static const float WINSOR = 4;
static const float WINSOR_KEPT = 0.9205F;
enum {
    WINSOR_ROUNDS = 3
};

/* How alpha is shared among the kinds of feature. The four kinds of shape share one part. */
static const double SHARE_OF_ALPHA[FCP_FEATURE_KINDS] = {
    [FCP_FEATURE_POWER] = 0.25,    [FCP_FEATURE_TILT] = 0.15,  [FCP_FEATURE_MEAN_POWER] = 0.2,
    [FCP_FEATURE_MEAN_TILT] = 0.1, [FCP_FEATURE_SHARE] = 0.15, [FCP_FEATURE_COUPLING] = 0.15};

/* A feature of a steady test tone hardly varies, and would make any step look certain. */
static const float LEAST_VARIANCE = 1e-4F;

fcovcp_status fcp_survey_make(const fcp_scan *scan, fcp_arena *arena, fcp_survey *survey) {
    const size_t features = scan->features.row_count * FCP_TEAM;
    *survey = (fcp_survey){.family_count = scan->store->layout->band_count * FCP_FEATURE_KINDS};
    survey->within = fcp_arena_take(arena, features, sizeof(float));
    survey->ratios = fcp_arena_take(arena, features, FCP_WIDTHS * sizeof(float));
    survey->precision = fcp_arena_take(arena, features, sizeof(float));
    survey->families = fcp_arena_take(arena, survey->family_count, sizeof(fcp_family));
    return survey->families ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

/* The bends of `width` blocks that lie within `state`: how many, and the block of the first. */
static size_t bends_in(size_t block, const fcp_cuts *cuts, size_t state, size_t width,
                       size_t *first) {
    *first = (fcp_state_first(cuts, state) + block - 1) / block;
    const size_t end = fcp_state_end(cuts, state) / block;
    return end >= *first + 3 * width ? end - *first - 3 * width + 1 : 0;
}

/* Overlapping bends are so alike that only about one for each width counts; at the width of one
 * block, one in two. The widths double. */
static fcp_widths choose_widths(const fcp_scan *scan, const fcp_cuts *cuts) {
    fcp_widths widths = {.shortest = scan->shortest, .block = scan->block};
    for (size_t width = 1; widths.count < FCP_WIDTHS; width *= 2) {
        double freedom = 0;
        for (size_t state = 0; state <= cuts->count; state++) {
            size_t first = 0;
            const size_t count = bends_in(scan->block, cuts, state, width, &first);
            freedom += count > 0 ? 1 + (double)(count - 1) / (double)fcp_max(width, 2) : 0;
        }
        if (freedom == 0) {
            break;
        }
        widths.widths[widths.count] = width;
        widths.freedom[widths.count++] = freedom;
    }
    return widths;
}

/* Writes the mean square of the bends of `width` in `cusum`, each counted as at most `cap`. */
static void mean_square(const fcp_scan *scan, const fcp_cuts *cuts, const float *cusum,
                        size_t width, const float *cap, float *squares) {
    const size_t stride = fcp_max(1, width / 2);
    size_t total = 0;
    memset(squares, 0, FCP_TEAM * sizeof *squares);
    for (size_t state = 0; state <= cuts->count; state++) {
        size_t first = 0;
        const size_t count =
            (bends_in(scan->block, cuts, state, width, &first) + stride - 1) / stride;
        if (count > 0) {
            scan->kernels->bends(cusum + first * FCP_TEAM, width, stride, count, cap, squares);
        }
        total += count;
    }
    for (size_t lane = 0; lane < FCP_TEAM; lane++) {
        squares[lane] *= 1 / (float)total;
    }
}

/* Writes a row's `within` (FCP_TEAM) and `ratios` (FCP_WIDTHS x FCP_TEAM). Power has no bound, and
 * one loud episode would pass for wander and hide itself, so its bends are winsorised in several
 * `rounds`. Each width starts from twice the last, as white noise would. */
static void measure_row(const fcp_scan *scan, const fcp_cuts *cuts, const fcp_widths *widths,
                        const fcp_sums *sums, size_t row, size_t rounds, float *within,
                        float *ratios) {
    _Alignas(64) float usable[FCP_TEAM];
    _Alignas(64) float squares[FCP_TEAM];
    _Alignas(64) float cap[FCP_TEAM];
    scan->kernels->cusum(sums, row, within, usable);
    const float fewest = (float)scan->shortest / (float)cuts->epochs;
    for (size_t lane = 0; lane < FCP_TEAM; lane++) {
        const float floored = within[lane] > LEAST_VARIANCE ? within[lane] : LEAST_VARIANCE;
        within[lane] = usable[lane] >= fewest ? floored : 0;
        usable[lane] = 1 / (floored * (usable[lane] > fewest ? usable[lane] : fewest));
        squares[lane] = 4 * (float)scan->block * floored;
        cap[lane] = INFINITY;
    }
    const float correction = rounds > 0 ? 1 / WINSOR_KEPT : 1;
    memset(ratios, 0, sizeof(float[FCP_WIDTHS][FCP_TEAM]));
    for (size_t w = 0; w < widths->count; w++, ratios += FCP_TEAM) {
        for (size_t round = 0; round < fcp_max(rounds, 1); round++) {
            for (size_t lane = 0; rounds > 0 && lane < FCP_TEAM; lane++) {
                cap[lane] = squares[lane] * correction * WINSOR * (round == 0 ? 2.0F : 1.0F);
            }
            mean_square(scan, cuts, sums->sums + fcp_sums_at(sums, row, 0), widths->widths[w], cap,
                        squares);
        }
        for (size_t lane = 0; lane < FCP_TEAM; lane++) {
            ratios[lane] = squares[lane] * correction * usable[lane];
        }
    }
}

typedef struct {
    const fcp_scan *scan;
    const fcp_cuts *cuts;
    const fcp_survey *survey;
} job;

static void measure_panel(void *context, fcp_panel rows, const fcp_sums *sums, size_t worker) {
    (void)worker;
    const job *shared = context;
    const fcp_survey *survey = shared->survey;
    for (size_t r = 0; r < rows.count; r++) {
        const size_t row = rows.first + r;
        float *within = survey->within + row * FCP_TEAM;
        const int is_power =
            fcp_what_of(shared->scan->features.rows[row].kind) == FCOVCP_WHAT_POWER;
        measure_row(shared->scan, shared->cuts, &survey->widths, sums, r,
                    is_power ? WINSOR_ROUNDS : 0, within,
                    survey->ratios + row * FCP_WIDTHS * FCP_TEAM);
        for (size_t lane = 0; lane < FCP_TEAM; lane++) {
            within[lane] = fcp_row_has(&shared->scan->features.rows[row], lane) ? within[lane] : 0;
        }
    }
}

fcovcp_status fcp_survey_measure(fcp_scan *scan, const fcp_cuts *cuts, fcp_survey *survey) {
    survey->widths = choose_widths(scan, cuts);
    job shared = {scan, cuts, survey};
    return fcp_scan_pass(scan, &scan->features, scan->block_edges, scan->blocks, measure_panel,
                         &shared);
}

/* What a family's members show together. */
typedef struct {
    double ratios[FCP_WIDTHS];
    /* The sum of their squared excesses, and the share of an excess that is believed. */
    double squares;
    double trust;
} pool;

static const float *ratios_of(const fcp_survey *survey, size_t feature) {
    return survey->ratios + feature / FCP_TEAM * FCP_WIDTHS * FCP_TEAM + feature % FCP_TEAM;
}

/* How much more than its family a feature wanders, as a share. `weights` sum to 1. */
static double excess_of(const fcp_survey *survey, size_t feature, const pool *family,
                        const double *weights) {
    const float *ratios = ratios_of(survey, feature);
    double excess = -1;
    for (size_t w = 0; w < FCP_WIDTHS; w++) {
        excess += family->ratios[w] > 0 ? weights[w] * ratios[w * FCP_TEAM] / family->ratios[w]
                                        : weights[w];
    }
    return excess;
}

/* Weighs the widths from the second on by the root of their freedom, between what is precise and
 * what is wide. Returns the variance that chance gives an excess. */
static double weigh_widths(const fcp_widths *widths, double *weights) {
    double total = 0;
    for (size_t w = widths->count > 1; w < widths->count; w++) {
        weights[w] = sqrt(widths->freedom[w]);
        total += weights[w];
    }
    double variance = 0;
    for (size_t w = 0; w < widths->count; w++) {
        weights[w] /= total;
        /* Not 2: neighbouring widths are correlated. */
        variance += 2.5 * weights[w] * weights[w] / widths->freedom[w];
    }
    return variance;
}

static void pool_ratios(const fcp_scan *scan, const fcp_survey *survey, pool *pools) {
    for (size_t f = 0; f < scan->features.row_count * FCP_TEAM; f++) {
        const size_t family = fcp_family_of(&scan->features.rows[f / FCP_TEAM]);
        if (survey->within[f] > 0) {
            survey->families[family].members++;
            for (size_t w = 0; w < FCP_WIDTHS; w++) {
                pools[family].ratios[w] += ratios_of(survey, f)[w * FCP_TEAM];
            }
        }
    }
    for (size_t family = 0; family < survey->family_count; family++) {
        for (size_t w = 0; w < FCP_WIDTHS; w++) {
            pools[family].ratios[w] /= (double)fcp_max(survey->families[family].members, 1);
        }
    }
}

/* Each feature is drawn to its family by as much as their spread is due to chance. */
static void scale_features(const fcp_scan *scan, const fcp_widths *widths, const fcp_survey *survey,
                           pool *pools) {
    const size_t features = scan->features.row_count * FCP_TEAM;
    double weights[FCP_WIDTHS] = {0};
    const double chance = weigh_widths(widths, weights);
    for (size_t f = 0; f < features; f++) {
        pool *family = &pools[fcp_family_of(&scan->features.rows[f / FCP_TEAM])];
        const double excess = survey->within[f] > 0 ? excess_of(survey, f, family, weights) : 0;
        family->squares += excess * excess;
        survey->precision[f] = (float)excess;
    }
    for (size_t family = 0; family < survey->family_count; family++) {
        const double others = (double)survey->families[family].members - 1;
        const double expected = chance * others;
        pools[family].trust = others > 0 && pools[family].squares > expected
                                  ? 1 - expected / pools[family].squares
                                  : 0;
        survey->families[family].doubt =
            pools[family].trust * chance + 2.5 / (double)scan->store->epochs;
    }
    for (size_t f = 0; f < features; f++) {
        const double trust = pools[fcp_family_of(&scan->features.rows[f / FCP_TEAM])].trust;
        const float variance = survey->within[f] * (float)(1 + trust * survey->precision[f]);
        survey->precision[f] = variance > 0 ? 1 / sqrtf(variance) : 0;
    }
}

static size_t part_of_alpha(size_t family) {
    const fcp_feature_kind kind = (fcp_feature_kind)(family % FCP_FEATURE_KINDS);
    return fcp_what_of(kind) == FCOVCP_WHAT_SHAPE ? FCP_FEATURE_SHARE : kind;
}

/* Bonferroni's rule, with weights. */
static void share_alpha(const fcp_survey *survey) {
    size_t members[FCP_FEATURE_KINDS] = {0};
    for (size_t family = 0; family < survey->family_count; family++) {
        members[part_of_alpha(family)] += survey->families[family].members;
    }
    double total = 0;
    for (size_t part = 0; part < FCP_FEATURE_KINDS; part++) {
        total += members[part] > 0 ? SHARE_OF_ALPHA[part] : 0;
    }
    for (size_t index = 0; index < survey->family_count; index++) {
        fcp_family *family = &survey->families[index];
        const size_t part = part_of_alpha(index);
        if (family->members > 0) {
            family->trials = (double)members[part] * total / SHARE_OF_ALPHA[part];
        }
    }
}

fcovcp_status fcp_survey_fit(const fcp_scan *scan, size_t widths, fcp_survey *survey) {
    pool *pools = fcp_calloc(survey->family_count, sizeof *pools);
    if (!pools) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_widths used = survey->widths;
    used.count = fcp_min(used.count, widths);
    memset(survey->families, 0, survey->family_count * sizeof(fcp_family));
    pool_ratios(scan, survey, pools);
    scale_features(scan, &used, survey, pools);
    for (size_t index = 0; index < survey->family_count; index++) {
        fcp_family *family = &survey->families[index];
        if (family->members > 0) {
            /* Channels wander partly together: n of them tell about as much as sqrt(n) apart. */
            family->noise =
                fcp_noise_fit(&used, pools[index].ratios, sqrt((double)family->members));
        }
    }
    share_alpha(survey);
    free(pools);
    return FCOVCP_OK;
}

void fcp_survey_critical(const fcp_scan *scan, const fcp_survey *survey, double looks,
                         double *critical) {
    double of_part[FCP_FEATURE_KINDS] = {0};
    for (size_t index = 0; index < survey->family_count; index++) {
        const fcp_family *family = &survey->families[index];
        double *z = &of_part[part_of_alpha(index)];
        if (*z == 0 && family->members > 0) {
            *z = fcp_z_of_chance(scan->alpha / (family->trials * looks));
        }
        critical[index] = family->members > 0 ? *z : INFINITY;
    }
}

fcovcp_status fcp_survey_series(const fcp_scan *scan, const float *values, const float *usable,
                                size_t count, size_t cut, fcp_spread *spread) {
    FCP_SCRATCH(scratch);
    fcp_sums sums;
    FCP_TRY(fcp_sums_make(1, count / scan->block, &scratch, &sums));
    sums.edges = scan->block_edges;
    memset(sums.sums, 0, fcp_sums_at(&sums, 1, 0) * sizeof(float));
    memset(sums.counts, 0, fcp_sums_at(&sums, 1, 0) * sizeof(float));
    memset(sums.squares, 0, FCP_TEAM * sizeof(float));
    double sides[2] = {0};
    for (size_t t = 0; t < sums.intervals * scan->block; t++) {
        sums.sums[t / scan->block * FCP_TEAM] += usable[t] * values[t];
        sums.counts[t / scan->block * FCP_TEAM] += usable[t];
        sums.squares[0] += usable[t] * values[t] * values[t];
        sides[t >= cut] += usable[t];
    }
    const fcp_cuts cuts = {&(fcp_cut){.epoch = cut}, 1, count};
    const fcp_widths widths = choose_widths(scan, &cuts);
    _Alignas(64) float within[FCP_TEAM];
    _Alignas(64) float ratios[FCP_WIDTHS][FCP_TEAM];
    measure_row(scan, &cuts, &widths, &sums, 0, 0, within, ratios[0]);
    double own[FCP_WIDTHS];
    for (size_t w = 0; w < FCP_WIDTHS; w++) {
        own[w] = ratios[w][0];
    }
    const fcp_noise noise = fcp_noise_fit(&widths, own, 1);
    const fcp_terms terms = fcp_step_terms(scan->shortest, fmax(sides[0], 1), fmax(sides[1], 1));
    *spread = fcp_noise_spread(&noise, &terms, 2.5 / (double)count);
    spread->variance *= within[0];
    return FCOVCP_OK;
}

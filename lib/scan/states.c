#include "scan/states.h"

#include "core/error.h"

#include <math.h>
#include <string.h>

static void take_means(void *context, fcp_panel rows, const fcp_sums *sums, size_t worker) {
    (void)worker;
    const fcp_states *states = context;
    for (size_t r = 0; r < rows.count; r++) {
        float *left = sums->squares + r * FCP_TEAM;
        float total[FCP_TEAM] = {0};
        for (size_t state = 0; state < sums->intervals; state++) {
            float *means = states->items[state].means + (rows.first + r) * FCP_TEAM;
            const size_t at = fcp_sums_at(sums, r, state);
            for (size_t lane = 0; lane < FCP_TEAM; lane++) {
                const float count = sums->counts[at + lane];
                means[lane] = sums->sums[at + lane] / (count > 1 ? count : 1);
                left[lane] -= means[lane] * sums->sums[at + lane];
                total[lane] += count;
            }
        }
        for (size_t lane = 0; lane < FCP_TEAM; lane++) {
            states->variances[(rows.first + r) * FCP_TEAM + lane] =
                left[lane] / (total[lane] > 1 ? total[lane] : 1);
        }
    }
}

static void count_usable(const fcp_store *store, size_t first, size_t end, float *usable) {
    memset(usable, 0, (store->pitch + FCP_TEAM) * sizeof *usable);
    for (size_t epoch = first; epoch < end; epoch++) {
        const int16_t *states = fcp_store_states(store, epoch);
        for (size_t c = 0; c < store->pitch; c++) {
            usable[c] += states[c] == FCP_STATE_USABLE ? 1.0F : 0.0F;
        }
    }
}

fcovcp_status fcp_states_measure(fcp_scan *scan, const size_t *edges, size_t count,
                                 fcp_states *states) {
    fcp_arena_release(&states->arena);
    states->arena = (fcp_arena){0};
    const size_t features = scan->features.row_count * FCP_TEAM;
    const size_t length = features + scan->store->pitch + FCP_TEAM;
    float *block = fcp_arena_take(&states->arena, fcp_times(count, length), sizeof *block);
    states->variances = fcp_arena_take(&states->arena, features, sizeof(float));
    states->items = fcp_arena_take(&states->arena, count, sizeof *states->items);
    if (!states->items) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t state = 0; state < count; state++, block += length) {
        states->items[state] =
            (fcp_state_means){edges[state + 1] - edges[state], block, block + features};
        count_usable(scan->store, edges[state], edges[state + 1], block + features);
    }
    return fcp_scan_pass(scan, &scan->features, edges, count, take_means, states);
}

/* For a pair of channels, the fewer of theirs stands for the epochs that they share. */
static float usable_in(const fcp_state_means *state, const fcp_row *row, size_t lane) {
    const float own = state->usable[row->first_channel + lane];
    const float other = row->kind == FCP_FEATURE_COUPLING ? state->usable[row->index] : own;
    return own < other ? own : other;
}

fcovcp_status fcp_contrast_make(const fcp_scan *scan, const fcp_survey *survey, fcp_arena *arena,
                                fcp_contrast *contrast) {
    *contrast = (fcp_contrast){.scan = scan, .survey = survey};
    contrast->spreads = fcp_arena_take(arena, survey->family_count, sizeof(fcp_spread));
    contrast->critical_z = fcp_arena_doubles(arena, survey->family_count, 1);
    contrast->critical = fcp_arena_doubles(arena, survey->family_count, 1);
    contrast->t = fcp_arena_take(arena, scan->features.row_count, FCP_TEAM * sizeof(float));
    return contrast->t ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

void fcp_contrast_set(fcp_contrast *contrast, const fcp_state_means *before,
                      const fcp_state_means *after) {
    const fcp_scan *scan = contrast->scan;
    const fcp_survey *survey = contrast->survey;
    contrast->before = before;
    contrast->after = after;
    const double left = (double)before->epochs;
    const double right = (double)after->epochs;
    const fcp_terms terms = fcp_step_terms(scan->shortest, left, right);
    contrast->looks = fcp_looks(scan, left, right);
    fcp_survey_critical(scan, survey, contrast->looks, contrast->critical_z);
    for (size_t index = 0; index < survey->family_count; index++) {
        const fcp_family *family = &survey->families[index];
        const fcp_spread spread = family->members > 0
                                      ? fcp_noise_spread(&family->noise, &terms, family->doubt)
                                      : (fcp_spread){1, 1};
        contrast->spreads[index] = spread;
        contrast->critical[index] =
            family->members > 0 ? fcp_t_of_z(contrast->critical_z[index], spread.freedom) : 1;
    }
    /* Lost epochs raise the variance as they would that of white noise. */
    const float fewest = (float)scan->fewest;
    for (size_t r = 0; r < scan->features.row_count; r++) {
        const fcp_row *row = &scan->features.rows[r];
        const float weight =
            (float)((1 / left + 1 / right) / contrast->spreads[fcp_family_of(row)].variance);
        for (size_t lane = 0; lane < FCP_TEAM; lane++) {
            const size_t f = r * FCP_TEAM + lane;
            const float first = usable_in(before, row, lane);
            const float second = usable_in(after, row, lane);
            const float enough = (float)((first >= fewest) & (second >= fewest));
            contrast->t[f] = fcp_contrast_step(contrast, f) * survey->precision[f] * enough *
                             sqrtf(weight * first * second / (first + second + 1e-6F));
        }
    }
}

double fcp_contrast_z(const fcp_contrast *contrast, size_t feature) {
    const size_t family = fcp_family_of(&contrast->scan->features.rows[feature / FCP_TEAM]);
    const double t = contrast->t[feature];
    return copysign(fcp_z_of_t(t, contrast->spreads[family].freedom), t);
}

size_t fcp_contrast_clearest(const fcp_contrast *contrast) {
    size_t clearest = 0;
    double best = 0;
    for (size_t r = 0; r < contrast->scan->features.row_count; r++) {
        const double critical =
            contrast->critical[fcp_family_of(&contrast->scan->features.rows[r])];
        for (size_t f = r * FCP_TEAM; f < (r + 1) * FCP_TEAM; f++) {
            if (fabsf(contrast->t[f]) > best * critical) {
                best = fabsf(contrast->t[f]) / critical;
                clearest = f;
            }
        }
    }
    return clearest;
}

double fcp_contrast_strength(const fcp_contrast *contrast, fcp_bar bar, double shown) {
    const fcp_scan *scan = contrast->scan;
    const double least = fmax(bar.size * scan->least * shown, 1e-9);
    double best = 0;
    for (size_t r = 0; r < scan->features.row_count; r++) {
        const size_t family = fcp_family_of(&scan->features.rows[r]);
        /* A z is at most its t. */
        const double needed = bar.z * contrast->critical_z[family];
        for (size_t f = r * FCP_TEAM; f < (r + 1) * FCP_TEAM; f++) {
            if (fabsf(contrast->t[f]) > best * needed &&
                fcp_contrast_size(contrast, f) > best * least) {
                best = fmax(best, fmin(fabs(fcp_contrast_z(contrast, f)) / needed,
                                       fcp_contrast_size(contrast, f) / least));
            }
        }
    }
    return best;
}

static void join(const fcp_scan *scan, fcp_state_means *first, const fcp_state_means *second) {
    for (size_t r = 0; r < scan->features.row_count; r++) {
        for (size_t lane = 0; lane < FCP_TEAM; lane++) {
            const float own = usable_in(first, &scan->features.rows[r], lane);
            const float other = usable_in(second, &scan->features.rows[r], lane);
            float *mean = &first->means[r * FCP_TEAM + lane];
            *mean += (second->means[r * FCP_TEAM + lane] - *mean) * other / (own + other + 1e-6F);
        }
    }
    for (size_t c = 0; c < scan->store->pitch; c++) {
        first->usable[c] += second->usable[c];
    }
    first->epochs += second->epochs;
}

fcovcp_status fcp_states_prune(const fcp_scan *scan, const fcp_survey *survey, fcp_bar bar,
                               fcp_cuts *cuts, fcp_states *states) {
    FCP_SCRATCH(scratch);
    double *strengths = fcp_arena_doubles(&scratch, cuts->count + 1, 1);
    fcp_contrast contrast;
    FCP_TRY(fcp_contrast_make(scan, survey, &scratch, &contrast));
    fcp_state_means *items = states->items;
    size_t stale_first = 0;
    size_t stale_end = cuts->count;
    while (cuts->count > 0) {
        for (size_t i = stale_first; i < fcp_min(stale_end, cuts->count); i++) {
            FCP_TRY(fcp_progress_report(&scan->remaining, 0));
            fcp_contrast_set(&contrast, &items[i], &items[i + 1]);
            strengths[i] = fcp_contrast_strength(&contrast, bar, cuts->items[i].shown);
        }
        size_t weakest = 0;
        for (size_t i = 1; i < cuts->count; i++) {
            weakest = strengths[i] < strengths[weakest] ? i : weakest;
        }
        if (strengths[weakest] >= 1) {
            break;
        }
        join(scan, &items[weakest], &items[weakest + 1]);
        const size_t later = --cuts->count - weakest;
        memmove(items + weakest + 1, items + weakest + 2, later * sizeof *items);
        memmove(cuts->items + weakest, cuts->items + weakest + 1, later * sizeof(fcp_cut));
        memmove(strengths + weakest, strengths + weakest + 1, later * sizeof *strengths);
        stale_first = weakest - (weakest > 0);
        stale_end = weakest + 1;
    }
    return FCOVCP_OK;
}

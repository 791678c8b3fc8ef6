#include "scan/search.h"

#include "core/error.h"

#include <math.h>
#include <string.h>

enum {
    /* The windows of one width that are tried within that width. */
    SHIFTS = 6
};

typedef struct {
    const fcp_scan *scan;
    const fcp_survey *survey;
    float least;
    size_t count;
    fcp_split *windows;
    /* For each window, how many times its width has been doubled. */
    unsigned char *doublings;
    /* Families x windows: one over the step that clears the bar at unit scale. */
    float *over_limits;
    /* Workers x windows x FCP_TEAM. */
    float *best;
} job;

/* Windows reach the same distance each way, or stop at the state's ends. */
static void list_windows(job *shared, size_t first_epoch, size_t end_epoch) {
    const size_t block = shared->scan->block;
    const size_t shortest = shared->scan->shortest;
    if (end_epoch - first_epoch < 2 * shortest) {
        return;
    }
    const size_t first = (first_epoch + block - 1) / block;
    const size_t end = end_epoch / block;
    const size_t earliest = (first_epoch + shortest + block / 2) / block;
    const size_t latest = (end_epoch - shortest + block / 2) / block;
    size_t reach = (shortest + block - 1) / block;
    for (unsigned char doublings = 0; reach / 2 < end - first; doublings++, reach *= 2) {
        for (size_t cut = earliest; cut <= latest; cut += fcp_max(1, reach / SHIFTS)) {
            const size_t left = fcp_min(reach, cut - first);
            const size_t right = fcp_min(reach, end - cut);
            if (shared->windows) {
                shared->doublings[shared->count] = doublings;
                shared->windows[shared->count] =
                    (fcp_split){(uint32_t)(cut - left), (uint32_t)cut, (uint32_t)(cut + right),
                                1 / (float)(left * block), 1 / (float)(right * block)};
            }
            shared->count++;
        }
    }
}

static void list_all_windows(job *shared, const fcp_cuts *cuts) {
    shared->count = 0;
    for (size_t state = 0; state <= cuts->count; state++) {
        list_windows(shared, fcp_state_first(cuts, state), fcp_state_end(cuts, state));
    }
}

static void set_limits(const job *shared, double z_share, double *critical) {
    const fcp_survey *survey = shared->survey;
    for (size_t w = 0; w < shared->count; w++) {
        const fcp_split *window = &shared->windows[w];
        const int repeats = w > 0 && window[-1].over_left == window->over_left &&
                            window[-1].over_right == window->over_right;
        const fcp_terms terms = repeats
                                    ? (fcp_terms){{0}}
                                    : fcp_step_terms(shared->scan->shortest, 1 / window->over_left,
                                                     1 / window->over_right);
        if (!repeats) {
            const double looks =
                fcp_looks(shared->scan, 1 / window->over_left, 1 / window->over_right);
            fcp_survey_critical(shared->scan, survey, looks, critical);
        }
        for (size_t index = 0; index < survey->family_count; index++) {
            const fcp_family *family = &survey->families[index];
            float *over_limit = &shared->over_limits[index * shared->count + w];
            if (repeats || family->members == 0) {
                *over_limit = repeats ? over_limit[-1] : 0;
            } else {
                const fcp_spread spread = fcp_noise_spread(&family->noise, &terms, family->doubt);
                const double t = fcp_t_of_z(z_share * critical[index], spread.freedom);
                *over_limit = (float)(1 / (t * sqrt(spread.variance)));
            }
        }
    }
}

static void search_panel(void *context, fcp_panel rows, const fcp_sums *sums, size_t worker) {
    const job *shared = context;
    const fcp_scan *scan = shared->scan;
    _Alignas(64) float within[FCP_TEAM];
    _Alignas(64) float usable[FCP_TEAM];
    for (size_t r = 0; r < rows.count; r++) {
        const fcp_row *row = &scan->features.rows[rows.first + r];
        scan->kernels->cusum(sums, r, within, usable);
        scan->kernels->peaks(sums->sums + fcp_sums_at(sums, r, 0), shared->least,
                             shared->survey->precision + (rows.first + r) * FCP_TEAM,
                             shared->windows,
                             shared->over_limits + fcp_family_of(row) * shared->count,
                             shared->count, shared->best + worker * shared->count * FCP_TEAM);
    }
}

typedef struct {
    unsigned doublings;
    float strength;
    size_t window;
} candidate;

static int compare_candidates(const void *first, const void *second) {
    const candidate *a = first;
    const candidate *b = second;
    if (a->doublings != b->doublings) {
        return a->doublings < b->doublings ? -1 : 1;
    }
    if (a->strength != b->strength) {
        return a->strength > b->strength ? -1 : 1;
    }
    return (a->window > b->window) - (a->window < b->window);
}

static size_t list_candidates(const job *shared, candidate *candidates) {
    size_t count = 0;
    for (size_t w = 0; w < shared->count; w++) {
        float strength = 0;
        for (size_t worker = 0; worker < shared->scan->workers; worker++) {
            const float *best = shared->best + (worker * shared->count + w) * FCP_TEAM;
            for (size_t lane = 0; lane < FCP_TEAM; lane++) {
                strength = best[lane] > strength ? best[lane] : strength;
            }
        }
        if (strength >= 1) {
            candidates[count++] = (candidate){shared->doublings[w], strength, w};
        }
    }
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    return count;
}

static size_t state_at(const fcp_cuts *cuts, size_t epoch) {
    size_t low = 0;
    size_t high = cuts->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (cuts->items[middle].epoch <= epoch) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void accept(const fcp_scan *scan, const fcp_split *window, fcp_cuts *cuts) {
    const size_t state = state_at(cuts, window->cut * scan->block);
    const size_t first = fcp_state_first(cuts, state);
    const size_t end = fcp_state_end(cuts, state);
    if (window->first * scan->block < first || window->end * scan->block > end ||
        end - first < 2 * scan->shortest) {
        return;
    }
    const size_t epoch =
        fcp_min(fcp_max(window->cut * scan->block, first + scan->shortest), end - scan->shortest);
    memmove(cuts->items + state + 1, cuts->items + state, (cuts->count - state) * sizeof(fcp_cut));
    cuts->items[state] = (fcp_cut){.epoch = epoch, .from = epoch, .to = epoch, .shown = 1};
    cuts->count++;
}

fcovcp_status fcp_search(fcp_scan *scan, const fcp_survey *survey, double z_share, double least,
                         fcp_cuts *cuts) {
    job shared = {.scan = scan, .survey = survey, .least = (float)least};
    list_all_windows(&shared, cuts);
    if (shared.count == 0) {
        return FCOVCP_OK;
    }
    FCP_SCRATCH(scratch);
    const size_t places = scan->workers * shared.count * FCP_TEAM;
    shared.windows = fcp_arena_take(&scratch, shared.count, sizeof(fcp_split));
    shared.doublings = fcp_arena_take(&scratch, shared.count, 1);
    shared.over_limits =
        fcp_arena_take(&scratch, survey->family_count * shared.count, sizeof(float));
    shared.best = fcp_arena_take(&scratch, places, sizeof(float));
    double *critical = fcp_arena_doubles(&scratch, survey->family_count, 1);
    candidate *candidates = fcp_arena_take(&scratch, shared.count, sizeof *candidates);
    if (!candidates) {
        return FCOVCP_ERROR_MEMORY;
    }
    memset(shared.best, 0, places * sizeof(float));
    list_all_windows(&shared, cuts);
    set_limits(&shared, z_share, critical);
    FCP_TRY(fcp_scan_pass(scan, &scan->features, scan->block_edges, scan->blocks, search_panel,
                          &shared));
    const size_t count = list_candidates(&shared, candidates);
    for (size_t i = 0; i < count; i++) {
        accept(scan, &shared.windows[candidates[i].window], cuts);
    }
    return FCOVCP_OK;
}

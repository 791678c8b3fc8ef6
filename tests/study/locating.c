/* How well a change is placed: the best estimate beside the CUSUM's peak, over the kinds of change.
 */
#include "study/accuracy.h"

#include <math.h>

enum {
    EPOCHS = 200,
    /* A cell's first runs give its power, error and width. If they leave its coverage in doubt, a
     * larger number of new runs settles it. */
    FIRST_RUNS = 50,
    SETTLING_RUNS = 400,
    PEAK_RUNS = 20,
    EXAMPLE_RUNS = 100
};

static const double LEAST_POWER = 0.9;
static const double DOUBTFUL_COVERAGE = 0.95;

typedef struct {
    const char *name;
    model part;
    double gain;
} level;

static const level KINDS[] = {
    {"Amplitude × 1.4", .gain = 1.4},   {"Amplitude × 2", .gain = 2},
    {"Amplitude × 10", .gain = 10},     {"Amplitude ÷ 1.4", .gain = 1 / 1.4},
    {"Amplitude ÷ 2", .gain = 0.5},     {"Amplitude ÷ 10", .gain = 0.1},
    {"Phase alone", .part.phase = 0.8}, {"Coupling alone", .part.coupling = 0.8},
};
static const level PLACES[] = {
    {"θ = 0.1", .part.change = 20},  {"θ = 0.3", .part.change = 60},
    {"θ = 0.5", .part.change = 100}, {"θ = 0.7", .part.change = 140},
    {"θ = 0.9", .part.change = 180},
};
static const level WIDTHS[] = {
    {"J/N = 0.1", .part.size = 6},
    {"J/N = 1", .part.size = 20},
    {"J/N = 10", .part.size = 62},
    {"J/N = 100", .part.size = 200},
};
static const level NOISES[] = {
    {"Independent and Gaussian", .part.phi = 0},
    {"Dependent, φ = 0.5, and 1/f", .part = {.phi = 0.5, .decay = 1}},
    {"t₅ tails in whole epochs", .part.epoch_tails = 5},
};

enum {
    KIND,
    PLACE,
    WIDTH,
    NOISE,
    FACTORS,
    MOST_LEVELS = COUNT_OF(KINDS),
    GRID_CELLS = COUNT_OF(KINDS) * COUNT_OF(PLACES) * COUNT_OF(WIDTHS) * COUNT_OF(NOISES)
};

static const struct {
    const level *levels;
    size_t count;
} GRID[FACTORS] = {{KINDS, COUNT_OF(KINDS)},
                   {PLACES, COUNT_OF(PLACES)},
                   {WIDTHS, COUNT_OF(WIDTHS)},
                   {NOISES, COUNT_OF(NOISES)}};

/* White noise at 128 Hz for 400 s, whose amplitude rises at 150 s, as its coefficients. */
static const struct {
    const char *name;
    model truth;
} EXAMPLES[] = {
    {"`--band full`, × 1.4", {.epochs = 400, .size = 128, .steps = {{150, 1.4}}}},
    {"`--band full`, × 10", {.epochs = 400, .size = 128, .steps = {{150, 10}}}},
    {"`--band beta`, × 1.4", {.epochs = 400, .size = 36, .steps = {{150, 1.4}}}},
    {"`--band alpha --joint`, 8 channels, × 1.4",
     {.epochs = 400, .size = 80, .steps = {{150, 1.4}}}},
    {"`--band beta --epoch 4`, × 1.4", {.epochs = 100, .size = 138, .steps = {{38, 1.4}}}},
    {"`--band alpha --epoch 30`, 3000 s, × 1.4",
     {.epochs = 100, .size = 242, .steps = {{38, 1.4}}}},
};

enum {
    CELLS = GRID_CELLS + COUNT_OF(EXAMPLES)
};

static accuracy run(const model *truth, int refine, size_t runs, uint64_t seed) {
    fcovcp_options *options = locating_options(refine);
    const accuracy got = measure(truth, options, runs, seed);
    fcovcp_options_destroy(options);
    return got;
}

static void run_cell(const size_t at[FACTORS], tally tallies[FACTORS][MOST_LEVELS]) {
    model truth = NOISES[at[NOISE]].part;
    truth.epochs = EPOCHS;
    truth.size = WIDTHS[at[WIDTH]].part.size;
    truth.change = PLACES[at[PLACE]].part.change;
    truth.phase = KINDS[at[KIND]].part.phase;
    truth.coupling = KINDS[at[KIND]].part.coupling;
    truth.steps[0] = (model_step){truth.change, KINDS[at[KIND]].gain};
    const uint64_t seed = next_seed();
    const accuracy best = run(&truth, 1, FIRST_RUNS, seed);
    if (best.power < LEAST_POWER) {
        return;
    }
    const double covered = best.coverage < DOUBTFUL_COVERAGE
                               ? run(&truth, 1, SETTLING_RUNS, next_seed()).coverage
                               : best.coverage;
    char name[160];
    (void)snprintf(name, sizeof name, "%s, %s, %s, %s", KINDS[at[KIND]].name,
                   PLACES[at[PLACE]].name, WIDTHS[at[WIDTH]].name, NOISES[at[NOISE]].name);
    expect(name, covered, LEAST_COVERAGE, NAN);
    const accuracy peak = run(&truth, 0, PEAK_RUNS, seed);
    for (size_t factor = 0; factor < FACTORS; factor++) {
        add_cell(&tallies[factor][at[factor]], best, peak, covered);
    }
}

static void study_examples(void) {
    printf("| White noise | Coverage | Error | Width |\n|---|---|---|---|\n");
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        const uint64_t seed = next_seed();
        const accuracy best = run(&EXAMPLES[i].truth, 1, EXAMPLE_RUNS, seed);
        tally sums = {0};
        add_cell(&sums, best, run(&EXAMPLES[i].truth, 0, EXAMPLE_RUNS, seed), best.coverage);
        printf("| %s |", EXAMPLES[i].name);
        print_means(&sums);
        printf("\n");
        expect(EXAMPLES[i].name, best.coverage, LEAST_COVERAGE, NAN);
        expect(EXAMPLES[i].name, best.error, NAN, 2);
        expect(EXAMPLES[i].name, best.width, NAN, 15);
        cell_done(CELLS);
    }
}

void study_locating(void) {
    study_examples();
    static tally tallies[FACTORS][MOST_LEVELS];
    for (size_t cell = 0; cell < GRID_CELLS; cell++) {
        size_t at[FACTORS];
        for (size_t factor = 0, rest = cell; factor < FACTORS; rest /= GRID[factor++].count) {
            at[factor] = rest % GRID[factor].count;
        }
        run_cell(at, tallies);
        cell_done(CELLS);
    }
    printf("\n| Cells with | Cells | Coverage | Error | Width | Lowest coverage |\n"
           "|---|---|---|---|---|---|\n");
    for (size_t factor = 0; factor < FACTORS; factor++) {
        for (size_t i = 0; i < GRID[factor].count; i++) {
            const tally *sums = &tallies[factor][i];
            printf("| %s | %zu of %zu |", GRID[factor].levels[i].name, sums->cells,
                   GRID_CELLS / GRID[factor].count);
            print_means(sums);
            printf(" %.3f |\n", sums->lowest);
        }
    }
}

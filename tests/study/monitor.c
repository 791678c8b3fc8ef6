/* False alarms and delays of the monitor, as Markdown tables. */
#include "core/order.h"
#include "stream/vigil.h"
#include "study/study.h"

#include <math.h>

enum {
    RUNS = 2000,
    /* For horizons of a night. */
    LONG_RUNS = 200,
    SHORT = 100,
    HOUR = 3600,
    NIGHT = SHORT + 8 * HOUR + 600
};

static const model PAPER = {.setting = 1, .sigma = 3};
static vigil_outcome outcomes[RUNS];

/* Returns how many runs it made. */
static size_t run(vigil cell) {
    static uint64_t seed = 9000;
    cell.training = cell.training > 0 ? cell.training : SHORT;
    cell.truth.epochs = cell.truth.epochs > 0 ? cell.truth.epochs : 4 * cell.training;
    const size_t runs = cell.truth.epochs == NIGHT ? LONG_RUNS : RUNS;
    must(vigil_run(&cell, runs, ++seed, outcomes));
    return runs;
}

static double false_alarms(vigil cell) {
    return vigil_alarm_rate(outcomes, run(cell));
}

static void print_paper_model(void) {
    printf("| Training | φ | False alarms | Without the correction |\n|---|---|---|---|\n");
    for (size_t i = 0; i < 4; i++) {
        vigil cell = {.truth = PAPER, .training = i < 2 ? SHORT : 3 * SHORT};
        cell.truth.phi = i % 2 ? 0.5 : 0;
        const double rate = false_alarms(cell);
        cell.uncorrected = 1;
        printf("| %zu | %g | %.3f | %.3f |\n", cell.training, cell.truth.phi, rate,
               false_alarms(cell));
    }
}

static void print_other_models(void) {
    const struct {
        const char *name;
        vigil cell;
    } rows[] = {
        {"10 coefficients, white", {.truth = {.size = 10}}},
        {"10 coefficients, 1/f, φ = 0.5", {.truth = {.size = 10, .decay = 1, .phi = 0.5}}},
        {"38 coefficients, 1/f", {.truth = {.size = 38, .decay = 1}}},
        {"6 coefficients, 1/f, moving average",
         {.truth = {.size = 6, .decay = 1, .moving_average = 0.8}}},
        {"6 coefficients, 1/f, φ = 0.8", {.truth = {.size = 6, .decay = 1, .phi = 0.8}}},
        {"6 coefficients, 1/f, skewed", {.truth = {.size = 6, .decay = 1, .skewed = 1}}},
        {"6 coefficients, 1/f, amplitude that wanders",
         {.truth = {.size = 6, .decay = 1, .volatility = 0.2, .memory = 0.8}}},
        {"The paper's, Student's t with 5 degrees",
         {.truth = {.setting = 2, .sigma = 3, .tails = 5}}},
        {"The same, capped", {.truth = {.setting = 2, .sigma = 3, .tails = 5}, .cap = 1}},
        {"6 coefficients, 1/f², φ = 0.5, whitened",
         {.truth = {.size = 6, .decay = 2, .phi = 0.5}, .whiten = 1}},
        {"4 coefficients, 1/f, training on 30", {.truth = {.size = 4, .decay = 1}, .training = 30}},
        {"4 coefficients, 1/f, horizon 10", {.truth = {.epochs = 110, .size = 4, .decay = 1}}},
        {"4 coefficients, 1/f, horizon 3000", {.truth = {.epochs = 3100, .size = 4, .decay = 1}}},
        {"The same, φ = 0.8", {.truth = {.epochs = 3100, .size = 4, .decay = 1, .phi = 0.8}}},
        {"4 coefficients, 1/f, φ = 0.5, a night",
         {.truth = {.epochs = NIGHT, .size = 4, .decay = 1, .phi = 0.5}}},
        {"4 coefficients, 1/f, amplitude that wanders, a night",
         {.truth = {.epochs = NIGHT, .size = 4, .decay = 1, .volatility = 0.2, .memory = 0.8}}},
        {"Any of 16 channels, horizon 30",
         {.truth = {.epochs = 130, .size = 4, .decay = 1}, .channels = 16}},
        {"Any of 16 channels of 4 coefficients, 1/f",
         {.truth = {.size = 4, .decay = 1}, .channels = 16}},
        {"The same, φ = 0.5", {.truth = {.size = 4, .decay = 1, .phi = 0.5}, .channels = 16}},
    };
    printf("\n| Other models, training on %d | False alarms |\n|---|---|\n", SHORT);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        printf("| %s | %.3f |\n", rows[i].name, false_alarms(rows[i].cell));
    }
}

/* Among the runs that had no alarm before the change. An alarm in its first epoch has delay 1. */
static void print_delay(const char *name, vigil cell, size_t change) {
    static double delays[RUNS];
    static double errors[RUNS];
    const size_t runs = run(cell);
    size_t found = 0;
    size_t quiet = 0;
    for (size_t i = 0; i < runs; i++) {
        quiet += outcomes[i].alarm == 0;
        if (outcomes[i].alarm >= change) {
            delays[found] = (double)(outcomes[i].alarm + 1 - change);
            errors[found++] = fabs((double)outcomes[i].change - (double)change);
        }
    }
    printf("| %s | %zu | %.2f | ", name, change - SHORT, (double)found / (double)(found + quiet));
    if (found > 0) {
        printf("%.0f | ", fcp_quantile(delays, found, 0.5));
        printf("%.0f | %.0f |\n", fcp_quantile(delays, found, 0.9),
               fcp_quantile(errors, found, 0.5));
    } else {
        printf("| | |\n");
    }
}

static void print_delays(void) {
    const struct {
        const char *name;
        double gain;
    } gains[] = {{"Amplitude × 3", 3}, {"Amplitude × 1.5", 1.5}, {"Amplitude × 0.5", 0.5}};
    const size_t changes[] = {SHORT + 10, SHORT + 150};
    printf("\n| Change, training on %d | Epochs into the horizon | Found | Median delay "
           "| 90%% delay | Median error of the start |\n|---|---|---|---|---|---|\n",
           SHORT);
    for (size_t i = 0; i < 2 * COUNT_OF(gains); i++) {
        vigil cell = {.truth = PAPER};
        cell.truth.steps[0] = (model_step){changes[i % 2], gains[i / 2].gain};
        print_delay(gains[i / 2].name, cell, changes[i % 2]);
    }
    for (size_t i = 0; i < 2; i++) {
        vigil cell = {.truth = PAPER, .whiten = 1};
        cell.truth.change = changes[i];
        print_delay("The paper's, whitened", cell, changes[i]);
    }
}

static void print_night(void) {
    const size_t waits[] = {60, HOUR, (size_t)8 * HOUR};
    printf("\n| Change, in the horizon of a night | Epochs into the horizon | Found | Median delay "
           "| 90%% delay | Median error of the start |\n|---|---|---|---|---|---|\n");
    for (size_t i = 0; i < 3 * COUNT_OF(waits); i++) {
        const size_t kind = i / COUNT_OF(waits);
        const size_t change = SHORT + waits[i % COUNT_OF(waits)];
        vigil cell = {.truth = PAPER, .whiten = kind == 2};
        cell.truth.epochs = NIGHT;
        cell.truth.change = kind == 2 ? change : 0;
        cell.truth.steps[0] = kind == 2 ? (model_step){0} : (model_step){change, kind ? 1.5 : 3};
        print_delay(
            (const char *[]){"Amplitude × 3", "Amplitude × 1.5", "The paper's, whitened"}[kind],
            cell, change);
    }
}

int main(void) {
    print_paper_model();
    print_other_models();
    print_delays();
    print_night();
    return EXIT_SUCCESS;
}

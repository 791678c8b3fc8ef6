#include "study/study.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *name;
    void (*run)(void);
} PARTS[] = {
    {"tables", study_tables},           {"locations", study_locations},
    {"intervals", study_intervals},     {"level", study_level},
    {"other-nulls", study_other_nulls}, {"changes", study_changes},
    {"locating", study_locating},       {"scan", study_scan},
    {"watcher", study_watcher},
};

static const char *part_name;
static uint64_t seed;
static size_t cells_done;
static size_t failures;

model paper_model(int setting, double sigma, double phi, size_t n, int changes) {
    return (model){
        .epochs = 2 * n, .setting = setting, .sigma = sigma, .phi = phi, .change = changes ? n : 0};
}

uint64_t next_seed(void) {
    return ++seed;
}

void cell_done(size_t cells) {
    cells_done++;
    if (isatty(STDERR_FILENO)) {
        (void)fprintf(stderr, "\r%s: cell %zu of %zu%s", part_name, cells_done, cells,
                      cells_done == cells ? "\n" : "");
    } else if (cells_done * 4 / cells > (cells_done - 1) * 4 / cells) {
        (void)fprintf(stderr, "%s: cell %zu of %zu\n", part_name, cells_done, cells);
    }
}

void expect(const char *name, double measured, double low, double high) {
    if (measured < low || measured > high || isnan(measured)) {
        (void)fprintf(stderr, "%s: %s: %g is %s %g\n", part_name, name, measured,
                      measured < low ? "below" : "above", measured < low ? low : high);
        failures++;
    }
}

void start_targets(const char *title) {
    printf("| %s | Share of runs |\n|---|---|\n", title);
}

void print_target(const char *name, double measured, double low, double high) {
    printf("| %s | %.3f |\n", name, measured);
    expect(name, measured, low, high);
}

int main(int argc, char **argv) {
    for (size_t i = 0; argc == 2 && i < COUNT_OF(PARTS); i++) {
        if (strcmp(argv[1], PARTS[i].name) == 0) {
            part_name = PARTS[i].name;
            seed = 1000 * (i + 1);
            PARTS[i].run();
            return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
        }
    }
    (void)fprintf(stderr, "usage: %s PART; `make study` runs them all\n", argv[0]);
    return EXIT_FAILURE;
}

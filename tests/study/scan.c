/* False events, found changes and intervals of the scan, on ten minutes of simulated EEG. */
#include "core/order.h"
#include "core/parallel.h"
#include "study/wander.h"

#include <math.h>

enum {
    RUNS = 300,
    SECONDS = 600,
    CHANGE_TIME = 250
};

static const wander WANDERS[] = {
    {"None", 0, 0, 0, 0},
    {"On all time scales, 0.15", 0.15, 0, 0, 0},
    {"The same, with artefacts", 0.15, 0, 0, 1.5},
    {"On all time scales, 0.4", 0.4, 0, 0, 0},
    {"Swells of 20 s, 0.15", 0, 0.15, 20, 0},
    {"Swells of 20 s, 0.4", 0, 0.4, 20, 0},
    {"Swells of 60 s, 0.15", 0, 0.15, 60, 0},
    {"Swells of 60 s, 0.4", 0, 0.4, 60, 0},
};

static const change CHANGES[] = {
    {"Theta × 3 on 4 channels", POWER, 3, 4, 0, 0},
    {"Theta × 4 on 1 channel", POWER, 4, 1, 0, 0},
    {"Theta × 0.25 on 4 channels", POWER, 0.25, 4, 0, 0},
    {"Theta × 4 for 60 s", POWER, 4, 4, 0, 60},
    {"Coherence from 0.5 to 0.95 in one pair", COUPLING, 0.9, 2, 0, 0},
    {"A wave at 6 Hz turns by 90°, on 4 channels", TURN, 14, 4, 0, 0},
    {"All of theta locks to the epochs, on 4 channels", LOCKING, 0.9, 4, 0, 0},
    {"Theta × 8 over 200 s, a drift", POWER, 8, 4, 200, 0},
    {"Theta × 2 on 4 channels, with `--min-change 1`", POWER, 2, 4, 0, 0},
};

enum {
    /* The wanders at which the level must hold. Deep swells of 60 s are a stated limit. */
    COVERED = 7,
    /* The first changes, which must nearly always be found. */
    CLEAR = 6,
    CELLS = COUNT_OF(WANDERS) + COUNT_OF(CHANGES)
};

typedef enum {
    FALSE_EVENT,
    FALSE_AT_ONE,
    FOUND,
    HOLDS_TIME,
    HOLDS_RATIO,
    WIDTH,
    FIGURES
} figure;

typedef struct {
    const wander *kind;
    const change *what;
    uint64_t seed;
    double figures[FIGURES][RUNS];
} cell;

static fcovcp_events *scan(const double *samples, int takes_any_size) {
    fcovcp_options *options = NULL;
    fcovcp_events *events = NULL;
    must(fcovcp_options_create(&options));
    if (takes_any_size) {
        must(fcovcp_options_set_min_change(options, 1));
    }
    must(fcovcp_scan(options, samples, FCOVCP_SAMPLE_DOUBLE, (size_t)SECONDS * EEG_RATE,
                     EEG_CHANNELS, EEG_CHANNELS, 1, EEG_RATE, &events));
    fcovcp_options_destroy(options);
    return events;
}

/* A step counts within 5 s of the truth, and is false beyond 10 s. A drift must be gradual, with
 * its middle in the true span. */
static void judge(const fcovcp_events *events, size_t run, cell *at) {
    const change *what = at->what;
    size_t hits = 0;
    for (size_t i = 0; i < fcovcp_events_count(events); i++) {
        const fcovcp_event *event = fcovcp_events_at(events, i);
        const double late = fcovcp_event_time(event) - CHANGE_TIME - what->duration / 2;
        const double off = fmin(fabs(late), fabs(late - what->lasts)) - what->duration / 2;
        const int is_gradual = fcovcp_event_kind_of(event) == FCOVCP_EVENT_GRADUAL;
        hits += off <= 5 && is_gradual == (what->duration > 0);
        at->figures[FALSE_EVENT][run] += what->kind == NO_CHANGE || off > 10;
        if (fabs(late) <= 30) {
            double low = 0;
            double high = 0;
            fcovcp_event_time_interval(event, &low, &high);
            at->figures[HOLDS_TIME][run] = low <= CHANGE_TIME && CHANGE_TIME <= high ? 1 : -1;
            at->figures[WIDTH][run] = high - low;
            fcovcp_event_ratio_interval(event, &low, &high);
            at->figures[HOLDS_RATIO][run] = low <= what->size && what->size <= high;
        }
    }
    at->figures[FOUND][run] = hits == (what->lasts > 0 ? 2 : 1);
}

static fcovcp_status one_run(void *context, size_t run, size_t worker,
                             const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    cell *at = context;
    double *samples = malloc(sizeof(double[SECONDS][EEG_SECOND]));
    if (!samples) {
        return FCOVCP_ERROR_MEMORY;
    }
    brain source = new_brain(at->kind, at->what, CHANGE_TIME, at->seed * RUNS + run);
    for (size_t second = 0; second < SECONDS; second++) {
        read_second(&source, samples + second * EEG_SECOND);
    }
    fcovcp_eegsim_destroy(source.sim);
    fcovcp_events *events = scan(samples, at->what == &CHANGES[COUNT_OF(CHANGES) - 1]);
    judge(events, run, at);
    fcovcp_events_destroy(events);
    if (at->what->kind == NO_CHANGE) {
        events = scan(samples, 1);
        at->figures[FALSE_AT_ONE][run] = (double)fcovcp_events_count(events);
        fcovcp_events_destroy(events);
    }
    free(samples);
    return FCOVCP_OK;
}

static cell *run_cell(const wander *kind, const change *what) {
    static cell at;
    at = (cell){.kind = kind, .what = what, .seed = next_seed()};
    must(fcp_parallel_for(0, RUNS, one_run, &at, NULL));
    cell_done(CELLS);
    return &at;
}

static double share(const cell *at, figure which) {
    double count = 0;
    for (size_t run = 0; run < RUNS; run++) {
        count += at->figures[which][run] > 0;
    }
    return count / RUNS;
}

/* Among the runs that have an event near the change. */
static void print_intervals(cell *at) {
    size_t near_count = 0;
    for (size_t run = 0; run < RUNS; run++) {
        at->figures[WIDTH][near_count] = at->figures[WIDTH][run];
        near_count += at->figures[HOLDS_TIME][run] != 0;
    }
    const double near_share = (double)near_count / RUNS;
    printf(" %.2f | %.0f s |", share(at, HOLDS_TIME) / near_share,
           fcp_quantile(at->figures[WIDTH], near_count, 0.5));
    expect(at->what->name, share(at, HOLDS_TIME) / near_share, 0.9, NAN);
    if (at->what->kind == POWER) {
        printf(" %.2f", share(at, HOLDS_RATIO) / near_share);
        expect(at->what->name, share(at, HOLDS_RATIO) / near_share, 0.9, NAN);
    }
    printf(" |\n");
}

void study_scan(void) {
    printf(
        "| Wander of the log amplitude, and its deviation | Any event | With `--min-change 1` |\n"
        "|---|---|---|\n");
    for (size_t i = 0; i < COUNT_OF(WANDERS); i++) {
        const cell *at = run_cell(&WANDERS[i], &(change){0});
        printf("| %s | %.2f | %.2f |\n", WANDERS[i].name, share(at, FALSE_EVENT),
               share(at, FALSE_AT_ONE));
        expect(WANDERS[i].name, share(at, FALSE_AT_ONE), NAN, i < COVERED ? 0.07 : NAN);
    }
    printf("\n| Change | Found | A false event | The interval holds the time | Its median width | "
           "The interval holds the ratio |\n|---|---|---|---|---|---|\n");
    for (size_t i = 0; i < COUNT_OF(CHANGES); i++) {
        cell *at = run_cell(&WANDERS[2], &CHANGES[i]);
        printf("| %s | %.2f | %.2f |", CHANGES[i].name, share(at, FOUND), share(at, FALSE_EVENT));
        expect(CHANGES[i].name, share(at, FOUND), i < CLEAR ? 0.95 : 0.8, NAN);
        expect(CHANGES[i].name, share(at, FALSE_EVENT), NAN, 0.07);
        if (CHANGES[i].duration > 0) {
            printf(" | | |\n");
        } else {
            print_intervals(at);
        }
    }
}

/* False alarms and delays of the continuous monitor, on simulated EEG. */
#include "core/order.h"
#include "core/parallel.h"
#include "study/wander.h"

#include <math.h>

enum {
    HOUR = 3600,
    /* False alarms are counted over so many runs of so many hours. */
    NIGHTS = 8,
    NIGHT_HOURS = 6,
    RUNS = 40,
    LATE_RUNS = 10,
    /* A change that raises no alarm within so many seconds is missed. */
    PATIENCE = 200,
    SETTINGS = 3
};

static const double RATES[SETTINGS] = {1, 0.1, 10};

static const wander WANDERS[] = {
    {"None", 0, 0, 0, 1},
    {"On all time scales, 0.15", 0.15, 0, 0, 1},
    {"Swells of 20 s, 0.15", 0, 0.15, 20, 1},
    {"On all time scales, 0.4", 0.4, 0, 0, 1},
};

static const change CHANGES[] = {
    {"Theta × 4 on 4 channels", POWER, 4, 4, 0, 0},
    {"Coherence from 0.5 to 0.95 in one pair", COUPLING, 0.9, 2, 0, 0},
    {"A wave at 6 Hz turns by 90°, on 4 channels", TURN, 14, 4, 0, 0},
    {"All of theta locks to the epochs, on 4 channels", LOCKING, 0.9, 4, 0, 0},
};

/* With no change it counts the alarms of each setting. With one it times the first setting's. */
typedef struct {
    const wander *kind;
    const change *what;
    size_t time;
    uint64_t seed;
    double alarms[SETTINGS][RUNS];
    double delays[RUNS];
} cell;

static fcovcp_watcher *new_watcher(const fcovcp_stream *stream, double rate) {
    fcovcp_options *options = NULL;
    fcovcp_watcher *watcher = NULL;
    must(fcovcp_options_create(&options));
    must(fcovcp_options_set_false_alarms(options, rate));
    must(fcovcp_watcher_create(options, stream, &watcher));
    fcovcp_options_destroy(options);
    return watcher;
}

static fcovcp_status one_run(void *context, size_t run, size_t worker,
                             const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    cell *at = context;
    const size_t settings = at->what->kind == NO_CHANGE ? SETTINGS : 1;
    fcovcp_stream *stream = NULL;
    must(fcovcp_stream_create(NULL, EEG_CHANNELS, NULL, EEG_RATE, 4, FCOVCP_RETENTION_WINDOW,
                              &stream));
    fcovcp_watcher *watchers[SETTINGS] = {0};
    for (size_t i = 0; i < settings; i++) {
        watchers[i] = new_watcher(stream, RATES[i]);
    }
    brain source = new_brain(at->kind, at->what, (double)at->time, at->seed * RUNS + run);
    at->delays[run] = PATIENCE;
    for (size_t second = 1; second < at->time + PATIENCE; second++) {
        double samples[EEG_SECOND];
        read_second(&source, samples);
        must(fcovcp_stream_push(stream, samples, FCOVCP_SAMPLE_DOUBLE, EEG_RATE, EEG_CHANNELS, 1));
        for (size_t i = 0; i < settings; i++) {
            must(fcovcp_watcher_update(watchers[i]));
            const int alarms = fcovcp_watcher_level(watchers[i]) >= 1;
            at->alarms[i][run] += alarms && second <= at->time;
            if (alarms && second > at->time) {
                at->delays[run] = fmin(at->delays[run], (double)(second - at->time));
            }
        }
    }
    for (size_t i = 0; i < settings; i++) {
        fcovcp_watcher_destroy(watchers[i]);
    }
    fcovcp_stream_destroy(stream);
    fcovcp_eegsim_destroy(source.sim);
    return FCOVCP_OK;
}

static cell run_cell(const wander *kind, const change *what, size_t time, size_t runs) {
    cell at = {.kind = kind, .what = what, .time = time, .seed = next_seed()};
    must(fcp_parallel_for(0, runs, one_run, &at, NULL));
    cell_done(COUNT_OF(WANDERS) + 3 * COUNT_OF(CHANGES));
    return at;
}

static void print_false_alarms(void) {
    printf(
        "| Wander of the log amplitude, and its deviation | Set to 0.1 | Set to 1 | Set to 10 |\n"
        "|---|---|---|---|\n");
    for (size_t k = 0; k < COUNT_OF(WANDERS); k++) {
        const cell at = run_cell(&WANDERS[k], &(change){0}, (size_t)NIGHT_HOURS * HOUR, NIGHTS);
        double hourly[SETTINGS] = {0};
        for (size_t i = 0; i < SETTINGS; i++) {
            for (size_t run = 0; run < NIGHTS; run++) {
                hourly[i] += at.alarms[i][run] / (NIGHTS * NIGHT_HOURS);
            }
            expect(WANDERS[k].name, hourly[i], NAN, (i == 1 ? 3 : 1.5) * RATES[i]);
        }
        printf("| %s | %.2f | %.2f | %.1f |\n", WANDERS[k].name, hourly[1], hourly[0], hourly[2]);
    }
}

void study_watcher(void) {
    print_false_alarms();
    static const size_t times[] = {200, HOUR, (size_t)8 * HOUR};
    printf("\n| Median delay | After 200 s | After an hour | After eight hours |\n"
           "|---|---|---|---|\n");
    for (size_t k = 0; k < COUNT_OF(CHANGES); k++) {
        printf("| %s |", CHANGES[k].name);
        for (size_t t = 0; t < COUNT_OF(times); t++) {
            const size_t runs = times[t] > HOUR ? LATE_RUNS : RUNS;
            cell at = run_cell(&WANDERS[1], &CHANGES[k], times[t], runs);
            const double delay = fcp_quantile(at.delays, runs, 0.5);
            printf(delay < PATIENCE ? " %.0f s |" : " over %.0f s |", delay);
            expect(CHANGES[k].name, delay, NAN,
                   CHANGES[k].kind == POWER ? 12 : (CHANGES[k].kind == LOCKING ? NAN : 30));
        }
        printf("\n");
    }
}

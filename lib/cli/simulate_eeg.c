/* fcovcp simulate --eeg: a recording that wanders and has artefacts, with evenly spaced changes. */
#include "simulate_eeg.h"

#include <stdio.h>

enum {
    /* Below this the script's highest band does not fit. */
    LOWEST_RATE = 64,
    EVENTS_LISTED = 8
};

typedef fcovcp_status (*change_fn)(fcovcp_eegsim *, double time, double duration, double low,
                                   double high, size_t first, size_t count, double amount);

/* A change of each kind, on one quarter of the channels. Every second round undoes the one before.
 * `drift` is the share of the time between two events that the change takes. */
static const struct {
    change_fn add;
    const char *name;
    double amount;
    double low;
    double high;
    size_t quarter;
    double drift;
} script[] = {
    {fcovcp_eegsim_add_power, "power", 4, 4, 8, 0, 0},
    {fcovcp_eegsim_add_coupling, "coupling", 0.7, 13, 29, 1, 0},
    {fcovcp_eegsim_add_locking, "phase locking", 1, 8, 12, 3, 0},
    {fcovcp_eegsim_add_power, "power", 6, 13, 29, 2, 0.8},
};

enum {
    SCRIPT_LENGTH = sizeof script / sizeof *script
};

typedef struct {
    fcovcp_eegsim *sim;
    size_t channels;
    size_t rate;
    size_t seconds;
    size_t events;
    size_t frames_done;
} plan;

typedef struct {
    size_t row;
    size_t start;
    size_t end;
    size_t first;
    size_t count;
    double amount;
} event;

static event event_at(const plan *data, size_t index) {
    const size_t row = index % SCRIPT_LENGTH;
    const size_t spacing = data->seconds / (data->events + 1);
    const size_t reach = (size_t)(script[row].drift * (double)spacing / 2);
    event made = {.row = row,
                  .start = (index + 1) * spacing - reach,
                  .end = (index + 1) * spacing + reach,
                  .count = data->channels / 4 < 2 ? 2 : data->channels / 4,
                  .amount = script[row].amount};
    made.count = made.count > data->channels ? data->channels : made.count;
    made.first = (data->channels - made.count) * script[row].quarter / 3;
    if (index / SCRIPT_LENGTH % 2) {
        made.amount = script[row].add == fcovcp_eegsim_add_power ? 1 / made.amount : -made.amount;
    }
    return made;
}

static fcovcp_status set_shape(const cli_arguments *arguments, plan *data) {
    TRY(cli_count(arguments, "channels", &data->channels));
    TRY(cli_count(arguments, "rate", &data->rate));
    TRY(cli_count(arguments, "duration", &data->seconds));
    TRY(cli_count(arguments, "events", &data->events));
    if (data->rate < LOWEST_RATE) {
        return MISUSE("--rate: --eeg needs at least %d", LOWEST_RATE);
    }
    if (data->seconds == 0 || data->seconds > SIZE_MAX / data->rate) {
        return MISUSE("--duration: %zu s is too %s", data->seconds,
                      data->seconds ? "long" : "short");
    }
    if (data->events >= data->seconds) {
        return MISUSE("--events: %zu do not fit in %zu s", data->events, data->seconds);
    }
    if (data->events > 1 && data->channels == 1) {
        return MISUSE(
            "the second event couples two channels, so one channel needs --events 1 or 0");
    }
    return FCOVCP_OK;
}

static fcovcp_status set_real(const cli_arguments *arguments, const char *name,
                              fcovcp_status (*setter)(fcovcp_eegsim *, double),
                              fcovcp_eegsim *sim) {
    double value = 0;
    TRY(cli_real(arguments, name, &value));
    return cli_text(arguments, name) ? cli_blame(name, setter(sim, value)) : FCOVCP_OK;
}

static fcovcp_status set_model(const cli_arguments *arguments, const plan *data) {
    TRY(set_real(arguments, "wander", fcovcp_eegsim_set_wander, data->sim));
    TRY(set_real(arguments, "artefacts", fcovcp_eegsim_set_artefacts, data->sim));
    for (size_t i = 0; i < data->events; i++) {
        const event next = event_at(data, i);
        TRY(script[next.row].add(data->sim, (double)next.start, (double)(next.end - next.start),
                                 script[next.row].low, script[next.row].high, next.first,
                                 next.count, next.amount));
    }
    return FCOVCP_OK;
}

static fcovcp_status next_frames(void *context, size_t count, double *frames) {
    plan *data = context;
    if (cli_progress(NULL, (double)data->frames_done / (double)(data->seconds * data->rate))) {
        return FAIL(FCOVCP_ERROR_CANCELLED, "interrupted");
    }
    data->frames_done += count;
    return fcovcp_eegsim_read(data->sim, count, frames);
}

static void print_event(event shown) {
    printf("  at %zu s: %s", shown.start, script[shown.row].name);
    if (script[shown.row].add == fcovcp_eegsim_add_power) {
        printf(" times %.2g", shown.amount);
    } else {
        printf(shown.amount > 0 ? " begins" : " ends");
    }
    printf(" at %g to %g Hz, on channel", script[shown.row].low, script[shown.row].high);
    printf(shown.count > 1 ? "s %zu to %zu" : " %zu", shown.first, shown.first + shown.count - 1);
    if (shown.end > shown.start) {
        printf(", gradually until %zu s", shown.end);
    }
    printf("\n");
}

static void describe(const plan *data, const char *path) {
    printf("Wrote %s: %zu s of %zu channel%s at %zu Hz, with %s\n", path, data->seconds,
           data->channels, data->channels == 1 ? "" : "s", data->rate,
           data->events ? "these true changes:" : "no change.");
    for (size_t i = 0; i < data->events && i < EVENTS_LISTED; i++) {
        print_event(event_at(data, i));
    }
    if (data->events > EVENTS_LISTED) {
        printf("  and %zu more, which repeat these\n", data->events - EVENTS_LISTED);
    }
}

static fcovcp_status simulate(const cli_arguments *arguments, plan *data, uint64_t seed,
                              const char *path) {
    TRY(set_shape(arguments, data));
    TRY(fcovcp_eegsim_create(data->channels, (double)data->rate, seed, &data->sim));
    TRY(set_model(arguments, data));
    return fcovcp_frames_save(next_frames, data, FCOVCP_SAMPLE_FLOAT, data->seconds * data->rate,
                              data->channels, (double)data->rate, path);
}

fcovcp_status cli_simulate_eeg(const cli_arguments *arguments, uint64_t seed, const char *path,
                               int is_quiet) {
    plan data = {.channels = 16, .rate = 250, .seconds = 1500, .events = SCRIPT_LENGTH};
    const fcovcp_status status = simulate(arguments, &data, seed, path);
    fcovcp_eegsim_destroy(data.sim);
    cli_end_progress();
    if (status == FCOVCP_OK && !is_quiet) {
        describe(&data, path);
    }
    return status;
}

/* fcovcp simulate: a recording or curves from the paper's model, with a known change. */
#include "cli.h"
#include "simulate_eeg.h"

#include <stdio.h>
#include <string.h>

enum {
    /* Below this the model's four harmonics cannot be told apart. */
    FEWEST_POINTS = 9
};

typedef struct {
    fcovcp_sim *sim;
    int curves;
    size_t channels;
    size_t changing;
    size_t before;
    size_t after;
    size_t points;
    size_t frames;
    size_t frames_done;
} plan;

static fcovcp_status set_real(const cli_arguments *arguments, const char *name, double value,
                              fcovcp_status (*setter)(fcovcp_sim *, double), fcovcp_sim *sim) {
    TRY(cli_real(arguments, name, &value));
    return cli_blame(name, setter(sim, value));
}

/* The options parse the seed, so that it has one form in every command. */
static fcovcp_status read_seed(const cli_arguments *arguments, uint64_t *seed) {
    fcovcp_options *options = NULL;
    fcovcp_status status = cli_make_options(arguments, &options);
    *seed = fcovcp_options_seed(options);
    fcovcp_options_destroy(options);
    return status;
}

static fcovcp_status set_model(const cli_arguments *arguments, const plan *data) {
    static const char *const settings[] = {"1", "2", "3", NULL};
    int setting = 0;
    TRY(cli_choice(arguments, "setting", settings, &setting));
    TRY(fcovcp_sim_set_setting(data->sim, setting + 1));
    TRY(set_real(arguments, "sigma", data->curves ? 3 : 1, fcovcp_sim_set_sigma, data->sim));
    TRY(set_real(arguments, "phi", 0, fcovcp_sim_set_phi, data->sim));
    return set_real(arguments, "noise", data->curves ? 0 : 1, fcovcp_sim_set_white_noise,
                    data->sim);
}

static fcovcp_status check_model(const cli_arguments *arguments, int eeg) {
    static const char *const eeg_only[] = {"duration", "events", "wander", "artefacts", NULL};
    static const char *const paper_only[] = {"before",  "after", "changing", "curves", "points",
                                             "setting", "sigma", "phi",      "noise",  NULL};
    for (const char *const *flag = eeg ? paper_only : eeg_only; *flag; flag++) {
        if (cli_text(arguments, *flag)) {
            return MISUSE("--%s %s --eeg", *flag,
                          eeg ? "is for the paper's model, not for" : "needs");
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status check_kind(const cli_arguments *arguments, int curves) {
    static const char *const recording_flags[] = {"rate", "channels", "changing"};
    for (size_t i = 0; curves && i < sizeof recording_flags / sizeof *recording_flags; i++) {
        if (cli_text(arguments, recording_flags[i])) {
            return MISUSE("--%s is for a recording, not for --curves", recording_flags[i]);
        }
    }
    if (!curves && cli_text(arguments, "points")) {
        return MISUSE("--points needs --curves; a recording takes --rate");
    }
    return FCOVCP_OK;
}

static fcovcp_status set_shape(const cli_arguments *arguments, plan *data) {
    const char *points_flag = data->curves ? "points" : "rate";
    data->channels = data->curves ? 1 : 32;
    data->before = data->after = data->curves ? 150 : 300;
    data->points = data->curves ? 100 : 1000;
    TRY(cli_count(arguments, "channels", &data->channels));
    data->changing = data->channels - data->channels / 4;
    TRY(cli_count(arguments, "changing", &data->changing));
    TRY(cli_count(arguments, "before", &data->before));
    TRY(cli_count(arguments, "after", &data->after));
    TRY(cli_count(arguments, points_flag, &data->points));
    if (data->points < FEWEST_POINTS) {
        return MISUSE("--%s: the model needs at least %d", points_flag, FEWEST_POINTS);
    }
    size_t epochs = data->before + data->after;
    if (epochs == 0 || epochs > SIZE_MAX / data->points) {
        return MISUSE("--before and --after give %s epochs", epochs ? "too many" : "no");
    }
    data->frames = data->curves ? epochs : epochs * data->points;
    return FCOVCP_OK;
}

/* For curves a frame of the file is a whole curve of the one channel. */
static fcovcp_status next_frames(void *context, size_t count, double *frames) {
    plan *data = context;
    if (cli_progress(NULL, (double)data->frames_done / (double)data->frames)) {
        return FAIL(FCOVCP_ERROR_CANCELLED, "interrupted");
    }
    data->frames_done += count;
    return fcovcp_sim_read(data->sim, data->curves ? count * data->points : count, frames);
}

static void describe(const plan *data, const char *path) {
    if (data->curves) {
        printf("Wrote %s: %zu curves of %zu points", path, data->frames, data->points);
    } else {
        printf("Wrote %s: %zu s of %zu channel%s at %zu Hz", path, data->before + data->after,
               data->channels, data->channels == 1 ? "" : "s", data->points);
    }
    if (!data->before || !data->after || !data->changing) {
        printf(", with no change.\n");
    } else if (data->curves) {
        printf(", with a change at curve %zu.\n", data->before);
    } else {
        printf(", with a change at %zu s in the first %zu.\n", data->before, data->changing);
    }
}

static fcovcp_status simulate(const cli_arguments *arguments, plan *data, uint64_t seed,
                              const char *path, int is_quiet) {
    TRY(fcovcp_sim_set_seed(data->sim, seed));
    TRY(check_kind(arguments, data->curves));
    TRY(set_model(arguments, data));
    TRY(set_shape(arguments, data));
    TRY(fcovcp_sim_start(data->sim, data->channels, data->changing, data->before, data->points));
    TRY(fcovcp_frames_save(next_frames, data,
                           data->curves ? FCOVCP_SAMPLE_DOUBLE : FCOVCP_SAMPLE_FLOAT, data->frames,
                           data->curves ? data->points : data->channels,
                           data->curves ? 0 : (double)data->points, path));
    cli_end_progress();
    if (!is_quiet) {
        describe(data, path);
    }
    return FCOVCP_OK;
}

static fcovcp_status run(const cli_arguments *arguments) {
    const char *path = cli_text(arguments, "output");
    if (!path || arguments->file_count > 0) {
        return MISUSE("name the one file to write with -o, as in -o demo.npy");
    }
    const int to_stdout = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    path = to_stdout ? "/dev/stdout" : path;
    uint64_t seed = 0;
    TRY(check_model(arguments, cli_is_on(arguments, "eeg")));
    TRY(read_seed(arguments, &seed));
    if (cli_is_on(arguments, "eeg")) {
        return cli_simulate_eeg(arguments, seed, path, to_stdout);
    }
    plan data = {.curves = cli_is_on(arguments, "curves")};
    TRY(fcovcp_sim_create(&data.sim));
    fcovcp_status status = simulate(arguments, &data, seed, path, to_stdout);
    fcovcp_sim_destroy(data.sim);
    return status;
}

static const cli_flag shape_flags[] = {
    {"output", "FILE", "a name that ends in `.npy`, any other for CSV, or `-` to print CSV"},
    {"before", "N", "seconds, or curves, before the change (300; 150 for curves)"},
    {"after", "N", "seconds, or curves, after it; 0 for no change (300; 150 for curves)"},
    {"channels", "N", "channels in the recording (32; 16 with `--eeg`)"},
    {"changing", "N", "how many of them change, from the first on (three in four)"},
    {"rate", "HZ", "samples a second, a whole number (1000; 250 with `--eeg`)"},
    {"curves", NULL, "write the paper's curves, one a row, in place of a recording"},
    {"points", "N", "points in a curve (100)"},
    {0},
};

static const cli_flag model_flags[] = {
    {"setting", "N",
     "1 swaps the power at 1 and 2 Hz with that at 3 and 4 Hz; 2 swaps 1 and 3 with 2 and 4; 3 "
     "changes only the phase (1)"},
    {"sigma", "S", "the paper's noise level (1, or 3 for curves)"},
    {"phi", "F", "the autoregression from one epoch to the next (0)"},
    {"noise", "SD", "white noise in each sample (1, or 0 for curves)"},
    {0},
};

static const cli_flag eeg_flags[] = {
    {"eeg", NULL,
     "write a recording that wanders and has artefacts, in place of the paper's model"},
    {"duration", "S", "its length in seconds, a whole number (1500)"},
    {"events", "N",
     "its true changes, evenly spaced: in turn power, coupling, phase and a drift (4)"},
    {"wander", "SD", "how far the log amplitude wanders (0.15)"},
    {"artefacts", "N", "blinks, bursts of muscle and electrode pops a minute (1)"},
    {0},
};

static const cli_flag seed_flags[] = {
    {.name = "seed"},
    {0},
};

static const cli_group groups[] = {
    {"The data", CLI_OWN, shape_flags},
    {"The data", CLI_OPTIONS, seed_flags},
    {"The paper's model", CLI_OWN, model_flags},
    {"A realistic recording", CLI_OWN, eeg_flags},
    {0},
};

const cli_command cli_simulate = {
    .name = "simulate",
    .operands = "-o FILE",
    .summary = "write a recording, or curves, with a known change",
    .description = "Writes data from the paper's model, which has waves of 1 to 4 Hz, so that the "
                   "change shows in the delta and theta bands. With --eeg it writes a realistic "
                   "recording, for fcovcp scan.",
    .groups = groups,
    .run = run,
};

/* From flags to the library's options and an open recording. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>

const cli_flag cli_input_flags[] = {
    {"rate", "HZ", "samples a second (the file's)"},
    {"channels", "A,B", "the channels to use, by label or by number from 0 (all)"},
    {"curves", NULL, "each row is one curve; bands then count cycles per curve"},
    {"raw", "TYPE:CHANNELS", "bare interleaved frames of int16, int32, float32 or float64"},
    {0},
};

const cli_flag cli_band_flags[] = {
    {"epoch", "S", "the length of an epoch in seconds (1)"},
    {"band", "LO:HI|NAME",
     "a band in Hz, or delta, theta, alpha, beta, gamma or full; repeat it for more (the five "
     "named bands; full for curves)"},
    {"bspline", "SIZE", "add a band of cubic B-splines"},
    {"basis", "FILE", "add a band of your own functions, one a row"},
    {0},
};

const cli_flag cli_draw_flags[] = {
    {"replicates", "M", "draws from the null law (10000)"},
    {"seed", "S", "the seed of the draws (fixed)"},
    {"threads", "T", "threads to use; the output is the same for any (all cores)"},
    {0},
};

const cli_flag cli_statistic_flags[] = {
    {"statistic", "NAME", "the max or the integral of the CUSUM path (max)"},
    {"weight", "GAMMA", "from 0 to 1; more favours changes near the ends (0)"},
    {"trim", "EPS", "the share left out at each end (0, or 0.05 when weighted)"},
    {0},
};

static fcovcp_status set_option(fcovcp_options *options, const char *name, const char *value) {
    fcovcp_status status = fcovcp_options_set_from_text(options, name, value);
    if (status == FCOVCP_ERROR_BAND) {
        status = FCOVCP_ERROR_ARGUMENT;
    }
    return status == FCOVCP_OK ? status : FAIL(status, "--%s", fcovcp_last_error());
}

fcovcp_status cli_make_options(const cli_arguments *arguments, fcovcp_options **options) {
    TRY(fcovcp_options_create(options));
    TRY(fcovcp_options_set_threads(*options, 0));
    TRY(fcovcp_options_set_progress(*options, cli_progress, NULL));
    const char *preset = cli_text(arguments, "preset");
    if (preset) {
        TRY(set_option(*options, "preset", preset));
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        const cli_given *given = &arguments->given[i];
        if (given->role == CLI_OPTIONS && strcmp(given->name, "preset") != 0) {
            TRY(set_option(*options, given->name, given->value));
        }
    }
    return FCOVCP_OK;
}

/* Splits `list` at each comma that no backslash precedes. `name` has room for all of it. */
static fcovcp_status add_channels(fcovcp_reader_options *how, const char *list, char *name) {
    for (;; list++) {
        size_t length = 0;
        for (list += strspn(list, " "); *list && *list != ','; list++) {
            list += list[0] == '\\' && list[1] == ',';
            name[length++] = *list;
        }
        name[length] = '\0';
        TRY(length ? fcovcp_reader_options_add_channel(how, name) : MISUSE("a name is empty"));
        if (!*list) {
            return FCOVCP_OK;
        }
    }
}

static fcovcp_status set_channels(const cli_arguments *arguments, fcovcp_reader_options *how) {
    for (size_t i = 0; i < arguments->given_count; i++) {
        const cli_given *given = &arguments->given[i];
        if (strcmp(given->name, "channels") == 0) {
            char *name = strdup(given->value);
            fcovcp_status status = name ? add_channels(how, given->value, name) : NO_MEMORY();
            free(name);
            TRY(status);
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status set_raw(const char *text, fcovcp_reader_options *how) {
    static const char *const types[] = {[FCOVCP_SAMPLE_DOUBLE] = "float64:",
                                        [FCOVCP_SAMPLE_FLOAT] = "float32:",
                                        [FCOVCP_SAMPLE_INT16] = "int16:",
                                        [FCOVCP_SAMPLE_INT32] = "int32:"};
    for (size_t type = 0; type < sizeof types / sizeof *types; type++) {
        size_t length = strlen(types[type]);
        char *end = NULL;
        long channels = strncmp(text, types[type], length) ? 0 : strtol(text + length, &end, 10);
        if (channels > 0 && !*end) {
            return fcovcp_reader_options_set_raw(how, (fcovcp_sample_type)type, (size_t)channels);
        }
    }
    return MISUSE("\"%s\" is not TYPE:CHANNELS, such as int16:32; the types are int16, int32, "
                  "float32 and float64",
                  text);
}

static fcovcp_status describe_input(const cli_arguments *arguments, fcovcp_reader_options *how) {
    double rate = 0;
    TRY(cli_real(arguments, "rate", &rate));
    if (cli_text(arguments, "rate") && rate <= 0) {
        return MISUSE("--rate: it must be positive, not %g", rate);
    }
    TRY(cli_blame("rate", fcovcp_reader_options_set_rate(how, rate)));
    TRY(fcovcp_reader_options_set_curves(how, cli_is_on(arguments, "curves")));
    TRY(cli_blame("channels", set_channels(arguments, how)));
    const char *raw = cli_text(arguments, "raw");
    return raw ? cli_blame("raw", set_raw(raw, how)) : FCOVCP_OK;
}

fcovcp_status cli_open_input(const cli_arguments *arguments, fcovcp_reader **reader) {
    if (arguments->file_count == 0) {
        return MISUSE("name a file to read, or - for standard input");
    }
    fcovcp_reader_options *how = NULL;
    TRY(fcovcp_reader_options_create(&how));
    fcovcp_status status = describe_input(arguments, how);
    if (status == FCOVCP_OK) {
        status = fcovcp_reader_create(how, arguments->files, arguments->file_count, reader);
    }
    fcovcp_reader_options_destroy(how);
    if (status == FCOVCP_OK && fcovcp_reader_rate(*reader, 0) == 0) {
        return MISUSE("%s does not tell its sampling rate: give --rate HZ, or --curves if each row "
                      "is a curve",
                      arguments->files[0]);
    }
    return status;
}

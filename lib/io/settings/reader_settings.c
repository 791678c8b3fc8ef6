/* The table of a reader's options. Like that in lib/options/rows.def, it gives the flags and their
 * help, the man page, the manual, a report's settings and its repeat command. */
#include "core/error.h"
#include "core/memory.h"
#include "io/settings/number.h"
#include "io/settings/values.h"
#include "options/option.h"

#include <fcovcp/io/settings.h>

/* Splits `list` at each comma that no backslash precedes. `label` has room for all of it. With no
 * `options` it only checks the list. */
static fcovcp_status split_channels(fcovcp_reader_options *options, const char *list, char *label) {
    for (;; list++) {
        size_t length = 0;
        for (list += strspn(list, " "); *list && *list != ','; list++) {
            list += list[0] == '\\' && list[1] == ',';
            label[length++] = *list;
        }
        label[length] = '\0';
        FCP_REQUIRE(length > 0, "a name is empty");
        FCP_TRY(options ? fcovcp_reader_options_add_channel(options, label) : FCOVCP_OK);
        if (!*list) {
            return FCOVCP_OK;
        }
    }
}

static fcovcp_status add_channels(fcovcp_reader_options *options, const char *list) {
    FCP_SCRATCH(scratch);
    char *label = fcp_arena_take(&scratch, strlen(list) + 1, 1);
    if (!label) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(split_channels(NULL, list, label));
    return split_channels(options, list, label);
}

static fcovcp_status set_raw(fcovcp_reader_options *options, const char *text) {
    static const char *const types[] = {[FCOVCP_SAMPLE_DOUBLE] = "float64:",
                                        [FCOVCP_SAMPLE_FLOAT] = "float32:",
                                        [FCOVCP_SAMPLE_INT16] = "int16:",
                                        [FCOVCP_SAMPLE_INT32] = "int32:"};
    for (size_t type = 0; type < sizeof types / sizeof *types; type++) {
        size_t channels = 0;
        if (strstr(text, types[type]) == text &&
            fcp_count_from_text(text + strlen(types[type]), &channels) == FCOVCP_OK && channels) {
            return fcovcp_reader_options_set_raw(options, (fcovcp_sample_type)type, channels);
        }
    }
    return FCP_FAIL(FCOVCP_ERROR_ARGUMENT,
                    "\"%s\" is not TYPE:CHANNELS, such as int16:32; the types are int16, int32, "
                    "float32 and float64",
                    text);
}

/* In text a rate of 0 is a slip, not a way to ask for the file's. */
static fcovcp_status set_rate(fcovcp_reader_options *options, double rate) {
    FCP_REQUIRE(rate > 0, "it must be positive, not %g", rate);
    return fcovcp_reader_options_set_rate(options, rate);
}

/* An option, and the one of three setters that suits its type. */
typedef struct {
    fcovcp_option option;
    fcovcp_status (*set_switch)(fcovcp_reader_options *options, int enabled);
    fcovcp_status (*set_real)(fcovcp_reader_options *options, double value);
    fcovcp_status (*set_text)(fcovcp_reader_options *options, const char *text);
} row;

#define OPTION(its_name, kind, its_flag, ...)                                                      \
    .option = {.name = #its_name,                                                                  \
               .type = FCOVCP_VALUE_##kind,                                                        \
               .flag = (its_flag),                                                                 \
               .topic = "Input",                                                                   \
               .jobs = FCP_FOR_ALL,                                                                \
               __VA_ARGS__}

static const row ROWS[] = {
    {OPTION(rate, REAL, "rate", .placeholder = "HZ", .least = 1e-12, .most = 1e12,
            .help = "samples a second", .default_words = "the file's"),
     .set_real = set_rate},
    {OPTION(channels, TEXT, "channels", .placeholder = "A,B", .repeats = 1,
            .help = "the channels to use, by label or by number from 0; write `\\,` for a comma "
                    "in a label",
            .default_words = "all signals"),
     .set_text = add_channels},
    {OPTION(curves, SWITCH, "curves",
            .help = "each row is one curve; bands then count cycles per curve, and times count "
                    "curves"),
     .set_switch = fcovcp_reader_options_set_curves},
    {OPTION(raw, TEXT, "raw", .placeholder = "TYPE:CHANNELS", .default_words = "off",
            .help = "the input is bare interleaved frames of `int16`, `int32`, `float32` or "
                    "`float64`, in the machine's byte order"),
     .set_text = set_raw},
    {OPTION(stream, TEXT, "stream", .placeholder = "NAME",
            .help = "the stream to read, in a file that holds several"),
     .set_text = fcovcp_reader_options_set_stream},
    {OPTION(ignore_times, SWITCH, "ignore-times",
            .help = "take the samples as evenly spaced, whatever their time stamps say"),
     .set_switch = fcovcp_reader_options_set_ignore_times},
};

size_t fcovcp_reader_option_count(void) {
    return sizeof ROWS / sizeof *ROWS;
}

const fcovcp_option *fcovcp_reader_option_at(size_t index) {
    return index < fcovcp_reader_option_count() ? &ROWS[index].option : NULL;
}

static fcovcp_status apply(const row *found, fcovcp_reader_options *options, const char *text) {
    if (found->set_text) {
        return found->set_text(options, text);
    }
    double value = 0;
    FCP_TRY(fcp_value_from_text(&found->option, text, &value));
    return found->set_real ? found->set_real(options, value)
                           : found->set_switch(options, (int)value);
}

fcovcp_status fcovcp_reader_options_set_from_text(fcovcp_reader_options *options, const char *name,
                                                  const char *text) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE_POINTER(name);
    FCP_REQUIRE_POINTER(text);
    size_t index = 0;
    while (index < fcovcp_reader_option_count() &&
           !fcp_option_is_called(&ROWS[index].option, name)) {
        index++;
    }
    FCP_REQUIRE(index < fcovcp_reader_option_count(), "%s: a reader has no such option", name);
    fcp_locale locale;
    FCP_TRY(fcp_locale_enter(&locale));
    const fcovcp_status status =
        fcp_blame_option(&ROWS[index].option, name, apply(&ROWS[index], options, text));
    fcp_locale_leave(&locale);
    return status;
}
